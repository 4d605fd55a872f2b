// A file is read once before the page uses it, so that a stray one changes nothing.
import { parseCalibration } from "../camera/calibration_file.ts";
import type { Exif } from "../camera/exif.ts";
import { readExif } from "../camera/read_exif.ts";
import { identify, refusalOf } from "../io/file_kind.ts";
import { InputError, isInputError } from "../io/input_error.ts";
import { decodeText } from "../io/text.ts";
import { parseElementSets } from "../sky/element_file.ts";
import { readTrack } from "../track/read_track.ts";
import { isFlightLog } from "../track/recognise.ts";
import { clipOfHeader } from "./drawn_frame.ts";
import type { HeldFile } from "./memory_runner.ts";
import { readContainer } from "./offline/container.ts";
import type { OpenPhoto } from "./open_photo.ts";
import type { FileKind, Trial } from "./protocol.ts";
import { HIGHEST_GROUND_M } from "./words/whereabouts.ts";

/** What a file is to the studio, by its start. A format that is known and cannot be read is refused. */
export function kindOf(head: Uint8Array, name: string): FileKind {
  const identity = identify(head, name), refusal = refusalOf(identity, name), { kind } = identity;
  if (refusal) throw new InputError(refusal);
  if (kind === "flight_log" || kind === "unknown") return isFlightLog(head) ? "flight_log" : "other";
  return kind === "label" ? "other" : kind;
}

/** What reading a file as `kind` shows. One that cannot be read so is refused. `open` decodes it as a photo. */
export async function trialOf(
  { bytes, sha256 }: HeldFile,
  { name, kind, open }: { name: string; kind: string; open(): Promise<OpenPhoto> },
): Promise<Trial> {
  if (kind === "photo") return { sha256, ...await photoTrial(bytes, open) };
  if (kind === "video") {
    const { start, fixes: [fix] } = await clipOfHeader(bytes, name, { width: 0, height: 0 });
    return { sha256, takenMs: start?.unixMs, body: (fix?.altitudeM ?? 0) > HIGHEST_GROUND_M ? "earth" : undefined };
  }
  if (kind === "flight_log") return { sha256, spanMs: await spanOfLog(bytes, name) };
  if (kind === "tle") parseElementSets(decodeText(bytes, name), name);
  if (kind === "calibration") await parseCalibration(decodeText(bytes, name), name);
  return { sha256 };
}

async function photoTrial(bytes: Uint8Array, open: () => Promise<OpenPhoto>): Promise<Omit<Trial, "sha256">> {
  // A camera's own file tells all that is needed in its header, and a folder of them would take long to decode.
  const { exif: block, size, isCutShort } = readContainer(bytes), exif = await readExif(block);
  if (exif.make && !isCutShort && (size ?? exif.recordedSize)) {
    const [width, height] = size ?? exif.recordedSize!;
    return described(exif, (exif.orientation ?? 1) < 5 ? [width, height] : [height, width]);
  }
  const { whole: { shot }, info } = await open();
  return described(shot.exif, [info.width, info.height]);
}

function described(exif: Exif, [width, height]: readonly number[]): Omit<Trial, "sha256"> {
  const { make = "", model = "", focalLengthMm, focalLength35Mm, digitalZoom, time, gpsAltitudeM = 0, header } = exif;
  return {
    camera: [model.toLowerCase().startsWith(make.toLowerCase()) ? "" : make, model].join(" ").trim() || undefined,
    zoom: [`${width}x${height}`, focalLengthMm, focalLength35Mm, digitalZoom].join(" ").trim(),
    takenMs: time?.unixMs,
    body: header?.target ?? (gpsAltitudeM > HIGHEST_GROUND_M ? "earth" : undefined),
  };
}

async function spanOfLog(bytes: Uint8Array, name: string): Promise<Trial["spanMs"]> {
  // One that names no unit is a log all the same. The page asks for the unit when it is used.
  const { fixes, periodMs, otherReadings = [] } = await readTrack(bytes, name).catch((error) => {
    if (!isInputError(error)) throw error;
    return readTrack(bytes, name, { unit: "m" }).catch(() => Promise.reject(error));
  });
  return periodMs || otherReadings.length > 0 ? undefined : [fixes[0].unixMs, fixes.at(-1)!.unixMs];
}
