// A focal length in millimetres belongs to the whole sensor, but a file may be any part of it at any scale. This works
// out how large the whole sensor is in the file's pixels, and how well its centre is known.
import type { Vec2 } from "../numeric/vector.ts";
import type { Exif } from "./exif.ts";
import { cameraClassOf, FILM_DIAGONAL_MM, findSensor } from "./sensor.ts";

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
}

/** How a file relates to the sensor that took it. */
export interface Framing {
  /** What was done to the sensor's picture, in words. */
  readonly summary: string;
  /** The long and the short side of the whole sensor, in the file's pixels. */
  readonly sensorPx: Vec2;
  /** One sigma of that size, as a fraction. */
  readonly relativeSigma: number;
  /** One sigma of where the sensor's centre lies, about the file's own. */
  readonly centreSigmaPx: number;
  /** Whether an editor cut it, or may have. */
  readonly isCropped: boolean;
}

const EDITORS = new RegExp(
  "photoshop|lightroom|gimp|darktable|rawtherapee|capture one|affinity|pixelmator|snapseed|picasa|paint|photos|" +
    "magick|irfan|xnview|acdsee|luminar|dxo|vsco|instagram|shotwell|digikam|editor|preview",
  "i",
);

/** The shapes that cameras cut from the middle of a sensor, leaving two of its edges. */
const CAMERA_SHAPES = [1, 5 / 4, 4 / 3, 3 / 2, 16 / 9], PHONE_SCREEN_SHAPES = [2, 18.5 / 9, 19 / 9, 19.5 / 9, 20 / 9];

/** A file more than this much smaller than its original is taken for reduced, rather than for cut that small. */
const DEEPEST_CROP = 2.5;

/** Whether an image editor wrote the file. */
export function isEdited({ software = "" }: Exif): boolean {
  return EDITORS.test(software);
}

/** How a file relates to its sensor, from its shape, the size that EXIF recorded, and an editor's notes. */
export function framingOf({ width, height, exif }: Frame): Framing {
  const size = longFirst([width, height]), [long, short] = size;
  if (!(exif.model || exif.focalLengthMm || exif.focalLength35Mm)) return uncut("taken for a whole frame", size, 0);
  const aspect = sensorAspect(size, exif);
  if (exif.editorCrop) return recordedCrop(size, aspect, exif.editorCrop);

  const sensorAround = ([long, short]: Vec2): number => Math.max(long, short * aspect);
  const recorded = exif.recordedSize && longFirst(exif.recordedSize);
  const isRecordOld = recorded && (recorded[0] !== long || recorded[1] !== short);
  const leastPx = sensorAround(size), originalPx = isRecordOld ? sensorAround(recorded) : nativeLongPx(exif, aspect);
  const isReshaped = recorded && !hasShape(size, recorded[0] / recorded[1]);
  const isWholeShape = hasShape(size, aspect);
  if (isReshaped || !(isWholeShape || isCutByCamera(size, exif))) return unrecordedCrop(size, aspect, originalPx);

  const sensorPx: Vec2 = isWholeShape ? size : [leastPx, leastPx / aspect];
  // Makers differ on whether the 35 mm equivalent follows a change of shape.
  const [shape, shapeSigma] = isWholeShape ? ["the whole frame", 0] : ["cut to shape by the camera", 0.015];
  if (!originalPx) {
    const isRewritten = isEdited(exif) || (exif.model !== undefined && !recorded);
    return uncut(
      isRewritten ? `${shape}, unless an editor trimmed it` : shape,
      sensorPx,
      isRewritten ? 0.03 : shapeSigma,
    );
  }
  const scale = leastPx / originalPx;
  if (Math.abs(scale - 1) < 0.02) return uncut(shape, sensorPx, Math.hypot(shapeSigma, scale - 1));
  if (scale > 1 || scale < 1 / DEEPEST_CROP || isChosenSize(size, originalPx)) {
    return uncut(`${shape}, resized to ${Math.round(100 * scale)}%`, sensorPx, shapeSigma);
  }
  const relativeSigma = Math.min(0.3, (1 / scale - 1) / 2), centreSigmaPx = (originalPx - leastPx) / Math.sqrt(24);
  return { summary: "resized or cropped to an odd size", sensorPx, relativeSigma, centreSigmaPx, isCropped: true };
}

function uncut(summary: string, sensorPx: Vec2, relativeSigma: number): Framing {
  return { summary, sensorPx, relativeSigma, centreSigmaPx: 0, isCropped: false };
}

/** A crop whose corners the editor noted. They give its scale, but not which way the picture was turned since. */
function recordedCrop(size: Vec2, aspect: number, [left, top, right, bottom]: readonly number[]): Framing {
  const shortPx = Math.hypot(...size) / Math.hypot((right - left) * aspect, bottom - top);
  const offCentrePx = shortPx * Math.hypot((left + right - 1) * aspect, top + bottom - 1) / 2;
  return {
    summary: "cropped in an editor, which noted how much",
    sensorPx: [shortPx * aspect, shortPx],
    relativeSigma: 0.01,
    centreSigmaPx: offCentrePx / Math.SQRT2,
    isCropped: true,
  };
}

/** A crop from anywhere. It kept its pixels, or was reduced as well: two sigma reach from one case to the other. */
function unrecordedCrop([long, short]: Vec2, aspect: number, originalPx = NaN): Framing {
  const leastPx = Math.max(long, short * aspect), scale = leastPx / originalPx;
  const mayKeepPixels = scale < 1.02 && scale >= 1 / DEEPEST_CROP;
  // With no original to go by, most crops still keep nearly all of one side.
  const longPx = mayKeepPixels ? Math.max(originalPx, leastPx) : 1.1 * leastPx;
  return {
    summary: "cropped in an editor",
    sensorPx: [longPx, longPx / aspect],
    relativeSigma: mayKeepPixels ? Math.hypot(0.02, (1 - scale) / 2) : 0.15,
    centreSigmaPx: Math.max(longPx - long, longPx / aspect - short) / Math.sqrt(12),
    isCropped: true,
  };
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

/** The sensor's own pixels along its long side. Editors rewrite the recorded size, but leave the pixel pitch. */
function nativeLongPx(exif: Exif, aspect: number): number | undefined {
  if (!exif.focalPlanePxPerMm || exif.digitalZoom) return undefined;
  const diagonalMm = FILM_DIAGONAL_MM * exif.focalLengthMm! / exif.focalLength35Mm!;
  const longMm = diagonalMm * aspect / Math.hypot(aspect, 1) || findSensor(exif)?.longMm;
  // A camera's own file is whole, however poorly its numbers agree.
  return longMm && (isEdited(exif) || !exif.recordedSize) ? longMm * exif.focalPlanePxPerMm : undefined;
}

function isCutByCamera(size: Vec2, exif: Exif): boolean {
  const cameraClass = cameraClassOf(exif);
  // A board camera's wide modes read out only the middle of its sensor.
  if (isEdited(exif) || cameraClass === "board") return false;
  return [...CAMERA_SHAPES, ...cameraClass === "phone" ? PHONE_SCREEN_SHAPES : []].some((shape) =>
    hasShape(size, shape)
  );
}

/** Whether a size looks typed into a dialog, as a round number or a round percentage, rather than dragged. */
function isChosenSize(size: Vec2, originalLongPx: number): boolean {
  const twentieths = 20 * size[0] / originalLongPx;
  return size.some((side) => side % 20 === 0 || side % 64 === 0) ||
    Math.abs(twentieths - Math.round(twentieths)) < 0.02;
}

/** Sensors miss their nominal shape by up to 0.7%. */
function hasShape([long, short]: Vec2, aspect: number): boolean {
  return Math.abs(long / short / aspect - 1) < 0.008 + 1 / short;
}

function longFirst([a, b]: Vec2): Vec2 {
  return [Math.max(a, b), Math.min(a, b)];
}
