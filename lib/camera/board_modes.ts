// A Raspberry Pi camera reads its sensor in one of a few modes, and the fast ones take only the middle of it. EXIF does
// not name the mode, but the size of the file points to it.
import { BOARD_MODES } from "../../data/sensors/modules.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { cameraName } from "./camera_class.ts";
import type { Exif } from "./exif.ts";
import { isEdited } from "./file_history.ts";

const STILLS_BY_MODE_MS = Date.UTC(2023, 7);

/** The long side of the whole sensor in the pixels of a file, by each mode that may have made it. */
export interface BoardReadings {
  readonly summary: string;
  readonly leastPx: number;
  readonly likeliestPx: number;
  readonly mostPx: number;
}

/** The readings of a file straight from a board camera; undefined for any other. */
export function boardReadings([long, short]: Vec2, exif: Exif): BoardReadings | undefined {
  const name = cameraName(exif), modes = BOARD_MODES.find(([pattern]) => pattern.test(name))?.[1];
  if (!modes || isEdited(exif)) return undefined;
  const [fullWidth] = modes.at(-1)!;
  // A mode is cut to the file's shape about its middle, and then scaled.
  const readingOf = ([width, height, spanPx]: readonly number[]): number =>
    Math.max(long / width, short / height) * width * fullWidth / spanPx;
  const wholePx = readingOf(modes.at(-1)!),
    fitting = modes.filter(([width, height]) => width >= long && height >= short);
  const exact = fitting.find(([width, height]) => width === long && height === short);
  // libcamera takes the smallest mode that is large enough, and of the file's shape if there is one.
  const chosen = exact ?? fitting.find(([width, height]) => Math.abs(width / height - long / short) < 0.05) ??
    fitting[0];
  const chosenPx = chosen ? readingOf(chosen) : wholePx;
  // The older raspistill and picamera take stills from the whole sensor, but for those through the video port. So did
  // libcamera's programs until August 2023, and they were renamed to rpicam soon after.
  const isOlder = /\brp_/.test(name), isLibcamera = /^libcamera/i.test(exif.software ?? "");
  const likeliestPx = isOlder || (isLibcamera && !(exif.time?.unixMs! > STILLS_BY_MODE_MS)) ? wholePx : chosenPx;
  const readings = exact && !isOlder && !isLibcamera ? [chosenPx] : [wholePx, chosenPx];
  const leastPx = Math.min(...readings), mostPx = Math.max(...readings);
  const summary = mostPx < 1.02 * wholePx
    ? "the whole frame"
    : `${leastPx < mostPx ? "perhaps " : ""}taken in a mode that reads only the middle of the sensor`;
  return { summary, leastPx, likeliestPx, mostPx };
}
