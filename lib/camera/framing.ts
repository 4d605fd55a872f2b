// A focal length in millimetres belongs to the whole sensor, but a file may be any part of it at any scale. This works
// out how large the whole sensor is in the file's pixels, and how well its centre is known.
//
// A small file has two extreme readings: all of the sensor, reduced; or a part of it, pixel for pixel. Where nothing
// in the file rules one out, both are kept.
import type { Rectangle } from "../image/raster.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { boardReadings } from "./board_modes.ts";
import { type Framing, notedCrop, ofReadings, uncut, unnotedCrop } from "./crop_readings.ts";
import type { Exif } from "./exif.ts";
import { hasShape, isEdited, isFullSize, isTypedSize, longFirst } from "./file_history.ts";
import { cameraClassOf, FILM_DIAGONAL_MM, findSensor } from "./sensor.ts";
import { recordedLongPx, usualLongPx } from "./sensor_pixels.ts";

export type { Framing };

/** An upright image, without its pixels. */
export interface Frame {
  /** What to call it in messages. */
  readonly name: string;
  /** Its columns. */
  readonly width: number;
  /** Its rows. */
  readonly height: number;
  /** What its EXIF says. */
  readonly exif: Exif;
  /** The part of it that is picture, where it has black bars. */
  readonly picture?: Rectangle;
  /** What the user should know of how its file was read. */
  readonly notes?: readonly string[];
  /** Whether it is known to be all that the camera gave, at any size. */
  readonly isUncut?: boolean;
  /** How much it shows of what the camera's thumbnail does, where that was compared. */
  readonly ofThumbnail?: "whole" | "part";
}

/** The shapes that cameras cut from the middle of a sensor, leaving two of its edges. */
const CAMERA_SHAPES = [1, 5 / 4, 4 / 3, 3 / 2, 16 / 9], PHONE_SCREEN_SHAPES = [2, 18.5 / 9, 19 / 9, 19.5 / 9, 20 / 9];

/** From the first 35 mm equivalent on, people often crop to a small subject. From the second, they mostly do. */
const TELEPHOTO_MM = 70, LONG_TELEPHOTO_MM = 100;

/** Few people set a camera to a smaller size than this, so a telephoto's smaller file was likely made afterwards. */
const SMALLEST_SETTING_PX = 2400;

/** Sensors have at least the first part of their kind's usual pixels. A wide photo with the second is nearly whole. */
const SMALLEST_PART = 0.7, LEAST_WHOLE_PART = 0.8;

/** What straightening takes from a frame, as one sigma of its size. */
const TRIM_SIGMA = 0.03;

/** Makers differ on whether the 35 mm equivalent follows a change of shape. */
const SHAPE_SIGMA = 0.015;

/** How a file relates to its sensor, from its shape, the sizes that EXIF recorded, and an editor's notes. */
export function framingOf({ width, height, exif, isUncut, ofThumbnail }: Frame): Framing {
  const size = longFirst([width, height]);
  // Editors drop a camera's settings, so a file that has them is as the camera wrote it.
  if (exif.statedLens) return uncut("the whole frame", size, 0);
  if (!(exif.model || exif.focalLengthMm || exif.focalLength35Mm)) return uncut("taken for a whole frame", size, 0);
  const aspect = sensorAspect(size, exif), recorded = exif.recordedSize && longFirst(exif.recordedSize);
  if (isUncut) return wholeFrame(size, aspect);
  // Photoshop keeps the notes of Camera Raw, whatever it cuts afterwards.
  if (exif.editorCrop && !(isTelephoto(exif) && /photoshop(?! lightroom| camera raw)/i.test(exif.software ?? ""))) {
    return notedCrop(size, aspect, exif.editorCrop);
  }
  if (!recorded || (recorded[0] === size[0] && recorded[1] === size[1])) return fromSensor(size, aspect, exif);
  // Whatever left the old size in EXIF did not make the file of that size.
  const earlier = fromSensor(recorded, aspect, { ...exif, software: undefined, isResaved: undefined });
  return fromEarlierFile(size, { size: recorded, framing: earlier }, { exif, ofThumbnail });
}

/** The framing of a file with no trace of an earlier one. */
function fromSensor(size: Vec2, aspect: number, exif: Exif): Framing {
  const mode = boardReadings(size, exif);
  if (mode) return ofReadings(mode.summary, { ...mode, aspect });
  const whole = exif.isTrimmed ? undefined : ifUncut(size, aspect, exif);
  if (whole) return whole;

  const { sensorPx } = wholeFrame(size, aspect), [leastPx] = sensorPx;
  const nativePx = recordedLongPx(exif, aspect), { typical, finest } = usualLongPx(exif);
  const keptPx = Math.max(leastPx, nativePx ?? (isFullSize(sensorPx) ? leastPx : typical));
  const mostPx = nativePx ? keptPx : Math.max(1.1 * leastPx, isTelephoto(exif) ? finest : typical);
  const cut = { size, aspect, leastPx, keptPx, mostPx };
  if (exif.isTrimmed) {
    return { ...unnotedCrop({ ...cut, isLong: true, isTyped: false }), summary: "trimmed in the camera" };
  }
  const isLong = isTelephoto(exif, LONG_TELEPHOTO_MM), isTyped = isTypedSize(size, nativePx);
  return unnotedCrop({ ...cut, isLong, isTyped, isSameShape: hasShape(size, aspect) });
}

/** The framing of a file that can be taken for all that the camera gave; undefined for one that may be a crop. */
function ifUncut(size: Vec2, aspect: number, exif: Exif): Framing | undefined {
  const shapes = [aspect, ...isEdited(exif) ? [] : cameraShapes(exif)];
  if (!shapes.some((shape) => hasShape(size, shape))) return undefined;
  const whole = wholeFrame(size, aspect), [longPx] = whole.sensorPx, nativePx = recordedLongPx(exif, aspect);
  // A camera that gives an equivalent gives it for the file; one that does not shows a crop mode only in its pitch.
  if (exif.isUncropped || (isCamerasOwn(size, exif) && (!nativePx || exif.focalLength35Mm))) return whole;
  if (nativePx) {
    // The pitch in EXIF can be some percent out.
    if (longPx > nativePx * (isFullSize(size) ? 0.92 : 0.98)) return whole;
    return !isTelephoto(exif) && isTypedSize(size, nativePx) ? resized(whole, longPx / nativePx) : undefined;
  }
  const part = longPx / usualLongPx(exif).typical;
  const isLikelyWhole = isTelephoto(exif)
    ? part > SMALLEST_PART && isFullSize(size)
    : part > LEAST_WHOLE_PART || isFullSize(size) || isTypedSize(size);
  if (isLikelyWhole) {
    return { ...whole, summary: `${whole.summary}, unless an editor trimmed it`, relativeSigma: TRIM_SIGMA };
  }
}

/** The framing of a file that was made from one of another size. */
function fromEarlierFile(
  size: Vec2,
  earlier: { size: Vec2; framing: Framing },
  { exif, ofThumbnail }: Pick<Frame, "exif" | "ofThumbnail">,
): Framing {
  const { framing } = earlier, [longPx, shortPx] = framing.sensorPx;
  const scale = Math.max(size[0] / earlier.size[0], size[1] / earlier.size[1]);
  const isSameShape = hasShape(size, earlier.size[0] / earlier.size[1]), isTyped = isTypedSize(size, earlier.size[0]);
  // A plain horizon looks much the same when it is cropped, so there the thumbnail cannot vouch for an odd size.
  const isReduced = ofThumbnail
    ? ofThumbnail === "whole" && (isTyped || isTelephoto(exif))
    : isTyped && !isTelephoto(exif);
  if (isSameShape && (scale > 0.98 || isReduced)) {
    const sensorPx: Vec2 = [longPx * scale, shortPx * scale], centreSigmaPx = framing.centreSigmaPx * scale;
    const relativeSigma = Math.hypot(framing.relativeSigma, scale > 0.98 && scale < 1 ? 1 - scale : 0);
    return resized({ ...framing, sensorPx, centreSigmaPx, relativeSigma }, scale);
  }
  const keptPx = longPx * Math.max(1, scale), [least, most] = framing.scaleRange;
  const lengths = { leastPx: least * longPx * scale, reducedPx: longPx * scale, keptPx, mostPx: most * keptPx };
  const isPart = ofThumbnail === "part", isLong = isTelephoto(exif, LONG_TELEPHOTO_MM);
  return unnotedCrop({ size, aspect: longPx / shortPx, ...lengths, isSameShape, isLong, isTyped, isPart });
}

function wholeFrame(size: Vec2, aspect: number): Framing {
  if (hasShape(size, aspect)) return uncut("the whole frame", size, 0);
  const longPx = Math.max(size[0], size[1] * aspect);
  return uncut("cut to shape by the camera", [longPx, longPx / aspect], SHAPE_SIGMA);
}

function resized(framing: Framing, scale: number): Framing {
  if (Math.abs(scale - 1) < 0.02) return framing;
  const { beforeResizing = framing.summary } = framing;
  return {
    ...framing,
    summary: `${beforeResizing}, resized to ${Math.round(100 * scale)}%`,
    beforeResizing,
    mayBeResized: true,
  };
}

/** Whether nothing shows a later hand. Cameras write rows of whole JPEG blocks, and record their size. */
function isCamerasOwn([long]: Vec2, exif: Exif): boolean {
  const isCameraSize = isTelephoto(exif) ? long % 16 === 0 && long >= SMALLEST_SETTING_PX : long % 8 === 0;
  return !isEdited(exif) && !exif.isResaved && (!exif.model || (exif.recordedSize !== undefined && isCameraSize));
}

function cameraShapes(exif: Exif): number[] {
  return [...CAMERA_SHAPES, ...cameraClassOf(exif) === "phone" ? PHONE_SCREEN_SHAPES : []];
}

function isTelephoto(exif: Exif, fromMm = TELEPHOTO_MM): boolean {
  const { focalLengthMm = 0, focalLength35Mm = 0, digitalZoom = 1 } = exif, sensor = findSensor(exif);
  const usualFactor = ["compact", "phone"].includes(cameraClassOf(exif)) ? 5.6 : 1.5;
  const cropFactor = sensor ? FILM_DIAGONAL_MM / Math.hypot(sensor.longMm, sensor.shortMm) : usualFactor;
  return Math.max(focalLength35Mm, focalLengthMm * cropFactor * digitalZoom) >= fromMm;
}

function sensorAspect(size: Vec2, exif: Exif): number {
  const sensor = findSensor(exif), original = longFirst(exif.recordedSize ?? size);
  if (sensor) return sensor.longMm / sensor.shortMm;
  const cameraClass = cameraClassOf(exif);
  // An odd shape straight from a camera that nobody knows is the sensor's own.
  const isOdd = !CAMERA_SHAPES.some((shape) => hasShape(original, shape));
  if (isOdd && cameraClass === "unknown" && !isEdited(exif)) return original[0] / original[1];
  const shapes = cameraClass === "phone" ? [] : cameraClass === "action" ? [8 / 7] : [4 / 3, 3 / 2];
  const own = shapes.find((aspect) => hasShape(original, aspect));
  const isLarge = cameraClass === "dslr" || exif.focalLength35Mm! / exif.focalLengthMm! < 1.8;
  return own ?? (isLarge ? 3 / 2 : 4 / 3);
}
