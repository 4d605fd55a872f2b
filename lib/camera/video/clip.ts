// What one file of video says of its camera, its clock and its place.
import { type GpmfGroup, groupsIn, textIn } from "../../image/video/gpmf.ts";
import type { Video } from "../../image/video/open_video.ts";
import type { QuickTimeTags } from "../../image/video/quicktime.ts";
import { type DateTime, parseDateTime } from "../../io/date_time.ts";
import { median } from "../../numeric/statistics.ts";
import type { Exif } from "../exif.ts";
import { cameraClassOf } from "../sensor.ts";
import { goProFixes } from "./gopro_gps.ts";
import { statedLensIn } from "../stated_lens.ts";

/** Where the camera was, some seconds after the first frame of its file. */
export interface ClipFix {
  readonly timeS: number;
  readonly latDeg: number;
  readonly lonDeg: number;
  readonly altitudeM?: number;
}

/** The facts of one file of video. */
export interface Clip {
  readonly video: Video;
  /** The seconds from its first frame to each. */
  readonly timesS: Float64Array;
  /** From its first frame to the end of its last. */
  readonly durationS: number;
  /** Its camera, as a photo's EXIF would name it. */
  readonly exif: Exif;
  /** The moment of its first frame. */
  readonly start?: DateTime;
  /** Whether satellites gave that moment. */
  readonly isTimedByGps: boolean;
  /** What its heights were measured from. They have all been brought to the sea's level. */
  readonly datum: "sea" | "ellipsoid";
  /** In order of time. A phone notes only one. */
  readonly fixes: readonly ClipFix[];
  /** Whether the camera moved the picture about to steady it. */
  readonly isStabilised: boolean;
  /** Whether the sides of the picture were stretched to fill a wide frame, which no lens does. */
  readonly isStretched: boolean;
  readonly warnings: readonly string[];
}

const APPLE = "com.apple.quicktime.", ANDROID = "com.android.";
/** That of the Raspberry Pi's camera programs, unless they are told another. */
const USUAL_FRAME_RATE = 30;

/** A file that plays faster or slower than it was taken by less than this only has an uneven rate. */
const LEAST_SPEED_CHANGE = 1.5;

/** The facts of a video. `frameRate` is how many frames were taken in a second, where the file has that wrong. */
export async function clipOf(video: Video, frameRate?: number): Promise<Clip> {
  const { index: { ticks, tickS = 1 / USUAL_FRAME_RATE, access }, tags } = video;
  const takenRate = frameRate ?? captureRateOf(video);
  const timesS = ticks.map((tick, number) => takenRate ? number / takenRate : (tick - ticks[0]) * tickS);
  const lastS = timesS.at(-1)!, durationS = 2 * lastS - (timesS.at(-2) ?? 0);
  const secondsPerTick = lastS / (ticks.at(-1)! - ticks[0]) || tickS;
  const settings: GpmfGroup = new Map(groupsIn(tags.settings ?? new Uint8Array()).flatMap((group) => [...group]));
  const exif = access.by === "samples" ? { header: {} } : cameraIn(tags, settings);
  const { fixes, datum } = await goProFixes(video.gps, exif.model);
  const gps = fixes.map(({ tick, ...fix }) => ({ ...fix, timeS: (tick - ticks[0]) * secondsPerTick }));
  const gpsStartsMs = gps.map(({ unixMs, timeS }) => unixMs - 1000 * timeS).filter(Number.isFinite);
  const isTimedByGps = gpsStartsMs.length > 0;
  const isTimeLapse = gpsStartsMs.at(-1)! - gpsStartsMs[0] > 1000 * Math.max(5, durationS / 2);
  const start = isTimedByGps
    ? { unixMs: median(gpsStartsMs), hasZone: true }
    : video.index.start ?? startIn(tags, exif, durationS);
  return {
    video,
    timesS,
    durationS,
    exif,
    start,
    isTimedByGps,
    datum,
    fixes: gps.length > 0 ? gps : locationIn(tags),
    // Phones do it by default, and do not say.
    isStabilised: cameraClassOf(exif) === "phone" || isAndroid(tags) || exif.statedLens?.isStabilised === true,
    isStretched: exif.statedLens?.mode === "stretched",
    warnings: [
      !video.index.tickS && !frameRate &&
      `The stream states no frame rate, so ${USUAL_FRAME_RATE} a second was assumed. Pass --frame-rate.`,
      isTimeLapse && "By its GPS this is a time lapse, so the times of its frames are wrong. Pass --frame-rate.",
      start && isAndroid(tags) && !tags.texts.has(`${ANDROID}version`) &&
      "Its time was taken for the end of the recording, as Android writes it. If it is the start, every frame is " +
        `${Math.round(durationS)} s later: pass --time.`,
    ].filter((warning) => typeof warning === "string"),
  };
}

function isAndroid({ texts }: QuickTimeTags): boolean {
  return [...texts.keys()].some((key) => key.startsWith(ANDROID));
}

/** The rate at which Android took a slow motion or a time lapse, which it stores at the rate of its playing. */
function captureRateOf({ index: { ticks, tickS = NaN }, tags }: Video): number | undefined {
  const taken = Number(tags.texts.get(`${ANDROID}capture.fps`));
  const played = 1 / tickS / median(Array.from(ticks.subarray(1), (tick, at) => tick - ticks[at]));
  return taken > 0 && Math.abs(Math.log(taken / played)) > Math.log(LEAST_SPEED_CHANGE) ? taken : undefined;
}

function cameraIn({ texts }: QuickTimeTags, settings: GpmfGroup): Exif {
  const first = (...keys: string[]): string | undefined => keys.map((key) => texts.get(key)).find(Boolean);
  const isGoPro = settings.size > 0 || /^H[D\d]\w*\.\d\d\./.test(first("FIRM") ?? "");
  // The older cameras name themselves only in their firmware, as HD5.02.
  const generation = /^HD(\d)\./.exec(first("FIRM") ?? "")?.[1];
  const exif: Exif = {
    make: isGoPro ? "GoPro" : first(`${APPLE}make`, `${ANDROID}manufacturer`, "©mak", "make"),
    model: textIn(settings, "MINF") ?? first(`${APPLE}model`, `${ANDROID}model`, "©mod", "©mdl", "model") ??
      (generation && `HERO${generation}`),
    lensModel: first(`${APPLE}camera.lens_model`),
    focalLength35Mm: parseFloat(first(`${APPLE}camera.focal_length.35mm_equivalent`) ?? "") || undefined,
    // GoPro's "Linear".
    isLensCorrected: textIn(settings, "VFOV") === "L" || undefined,
    statedLens: statedLensIn(settings),
  };
  return Object.fromEntries(Object.entries(exif).filter(([, value]) => value !== undefined));
}

function startIn(tags: QuickTimeTags, { make }: Exif, durationS: number): DateTime | undefined {
  const { texts, createdMs } = tags;
  try {
    // Unlike the header's time, this one outlasts trimming and export.
    return parseDateTime(texts.get(`${APPLE}creationdate`) ?? "");
  } catch {
    if (createdMs === undefined) return undefined;
  }
  // Android writes the header as the recording ends. Phones keep to UTC, but many cameras write their local time.
  if (isAndroid(tags)) return { unixMs: createdMs - 1000 * durationS, hasZone: true };
  return { unixMs: createdMs, hasZone: make === "Apple" };
}

/** ISO 6709 in decimal degrees, as `+51.4545-002.5879+10668.2/`. */
function locationIn({ texts }: QuickTimeTags): ClipFix[] {
  const text = texts.get(`${APPLE}location.ISO6709`) ?? texts.get("©xyz") ?? texts.get("location") ?? "";
  const [latDeg, lonDeg, altitudeM] = text.match(/[+-]\d+(\.\d+)?/g)?.map(Number) ?? [];
  const isPlace = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 180 && (latDeg !== 0 || lonDeg !== 0);
  return isPlace ? [{ timeS: 0, latDeg, lonDeg, altitudeM: altitudeM || undefined }] : [];
}
