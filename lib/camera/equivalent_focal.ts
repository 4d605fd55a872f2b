// The rungs of the focal-length ladder that EXIF supplies. Each gives the 35 mm equivalent of the whole sensor's frame.
import type { Estimate } from "../numeric/statistics.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Exif } from "./exif.ts";
import { isEdited } from "./file_history.ts";
import { cameraClassOf, FILM_DIAGONAL_MM, findSensor, sensorStatistics } from "./sensor.ts";

/** Makers may state a focal length 5% from the true one, and focusing changes it. */
export const NOMINAL_FOCAL_SIGMA = 0.025;

/** No camera's sensor is smaller than this part of a film frame. */
const LARGEST_CROP_FACTOR = 10;

/** The equivalent of the widest main cameras of phones. */
const MAIN_CAMERA_MM = 23;

/** An action camera's wide mode has an equivalent below this. */
export const WIDE_MODE_BELOW_MM = 18.5;

/** The equivalent of its other modes tells their field, and only roughly their scale on the axis. */
const REDRAWN_SIGMA = 0.08;

/** A table's size that is this sure goes before the pitch in EXIF, which Canon's cameras state up to 5% out. */
const EXACT_SIZE_SIGMA = 0.005;

/** What a phone's module is, by its focal length: the longest that the row covers, the equivalent, and its spread. */
const PHONE_MODULES = [[2.6, 14.5, 0.15], [3.3, 24, 0.25], [5.9, 26, 0.09], [9.5, 24, 0.06], [Infinity, 95, 0.3]];

/** An equivalent focal length. Where EXIF can be read in several ways, `range` has the extremes, as multiples of it. */
export interface Equivalent extends Estimate {
  readonly range?: Vec2;
  /** Whether it rests on what is usual for such a camera, and not on what the file says. */
  readonly isGuess?: boolean;
  /** What tells the size of the sensor, where `source` also names the focal length. */
  readonly sensor?: string;
}

/** A value, with a spread given as a fraction of it. */
export function withSpread(value: number, relativeSigma: number, source: string): Estimate {
  return { value, sigma: value * relativeSigma, source };
}

/** The 35 mm equivalent from the best of EXIF's sources. `aspect` is the sensor's long side over its short. */
export function equivalentFocalMm(exif: Exif, aspect: number): Equivalent | undefined {
  const optical = fromSensor(exif, aspect), zoom = exif.digitalZoom ?? 1;
  const stated = isStatedEquivalentSound(exif) ? exif.focalLength35Mm : undefined;
  if (!stated) return zoomed(optical ?? fromClass(exif), zoom);
  // It is stored in whole millimetres.
  const isRedrawn = cameraClassOf(exif) === "action" && (stated >= WIDE_MODE_BELOW_MM || exif.isLensCorrected);
  const estimate = withSpread(
    stated,
    Math.hypot(isRedrawn ? REDRAWN_SIGMA : 0.028, 0.3 / stated),
    "EXIF 35 mm equivalent",
  );
  if (zoom > 1 && isHalfOfSensor(exif, stated, optical)) {
    // Pixels seem to state that crop as the equivalent, and only further zoom as the ratio. Others count both in it.
    const source = `${estimate.source}, which may lack the digital zoom`;
    const isCounted = !/google/i.test(exif.make ?? "") && Math.abs(zoom - 2) < 0.1;
    return isCounted ? { ...estimate, source, range: [1, zoom] } : { ...zoomed(estimate, zoom)!, range: [1 / zoom, 1] };
  }
  const isCounted = zoom === 1 || countsZoom(exif, stated, optical);
  if (isCounted) return estimate;
  if (isCounted === undefined) {
    return { ...estimate, source: `${estimate.source}, which may lack the digital zoom`, range: [1, zoom] };
  }
  // A phone may count its zoom from its main camera, as its screen does, and not from the telephoto that it used.
  const fromMain = cameraClassOf(exif) === "phone" && stated > 2 * MAIN_CAMERA_MM && zoom * MAIN_CAMERA_MM > stated;
  return { ...zoomed(estimate, zoom)!, ...fromMain && { range: [MAIN_CAMERA_MM / stated, 1] } };
}

function zoomed(estimate: Equivalent | undefined, zoom: number): Equivalent | undefined {
  if (!estimate || zoom === 1) return estimate;
  const times = `, times a digital zoom of ${Number(zoom.toFixed(2))}`, { value, sigma, source, sensor } = estimate;
  return {
    ...estimate,
    value: value * zoom,
    sigma: sigma * zoom,
    source: source + times,
    sensor: sensor && sensor + times,
  };
}

/** Whether an Android phone states twice its lens's equivalent, as for the middle half of a fine sensor. */
function isHalfOfSensor(exif: Exif, statedMm: number, optical = fromClass(exif)): boolean {
  return cameraClassOf(exif) === "phone" && !/apple/i.test(exif.make ?? "") && optical !== undefined &&
    optical.sigma < 0.1 * optical.value && Math.abs(statedMm / optical.value - 2) < 0.25;
}

/** Whether the stated equivalent already counts the digital zoom; undefined when nothing tells. */
function countsZoom(exif: Exif, statedMm: number, optical?: Estimate): boolean | undefined {
  const zoom = exif.digitalZoom!, cropFactor = statedMm / exif.focalLengthMm!;
  const expected = optical ?? fromClass(exif);
  if (expected && (optical || expected.sigma / expected.value < 0.3 * Math.log(zoom))) {
    return statedMm / expected.value > Math.sqrt(zoom);
  }
  if (cropFactor > LARGEST_CROP_FACTOR) return true;
  // Taking the zoom out must leave a lens no wider than a main camera's, and a sensor no larger than film.
  if (statedMm / zoom < 21 || cropFactor / zoom < 0.95) return false;
  return /apple/i.test(exif.make ?? "") ? true : undefined;
}

/** Some phones write the real focal length here, or a stray number. */
function isStatedEquivalentSound(exif: Exif): boolean {
  const { focalLength35Mm = 0, focalLengthMm = NaN } = exif;
  return focalLength35Mm >= 6 && !(cameraClassOf(exif) === "phone" && focalLength35Mm / focalLengthMm < 2);
}

/** The focal length over a sensor whose size is recorded in EXIF, or is in the table. Digital zoom is not counted. */
function fromSensor(exif: Exif, aspect: number): Equivalent | undefined {
  const sensor = findSensor(exif), focalMm = exif.focalLengthMm ?? sensor?.focalLengthMm;
  if (!focalMm) return undefined;
  const over = (longMm: number, sizeSigma: number, source: string): Estimate => {
    const equivalentMm = focalMm * FILM_DIAGONAL_MM / Math.hypot(longMm, longMm / aspect);
    return withSpread(equivalentMm, Math.hypot(NOMINAL_FOCAL_SIGMA, sizeSigma), source);
  };
  const recordedMm = recordedSensorMm(exif, aspect);
  // One far from the table's comes from a file whose size was rewritten, or from the pitch of a preview.
  const isSound = sensor
    ? sensor.relativeSigma > EXACT_SIZE_SIGMA &&
      Math.abs(Math.log(recordedMm! * (exif.digitalZoom ?? 1) / sensor.longMm)) < 0.15
    : !isEdited(exif) && recordedMm! > 3;
  if (recordedMm && isSound) {
    // Canon's pitch is that of the enlarged picture.
    return over(recordedMm * (sensor && exif.digitalZoom || 1), 0.015, "EXIF focal-plane resolution");
  }
  if (!sensor) return undefined;
  if (exif.focalLengthMm) return withSensor(over(sensor.longMm, sensor.relativeSigma, "the sensor table"));
  if (sensor.cameraClass === "board") return over(sensor.longMm, sensor.relativeSigma, "its lens in the sensor table");
  // Which of a phone's cameras took the photo is a guess, and so is the mode of an action camera.
  const doubt = sensor.cameraClass === "phone" ? 0.1 : 0.06;
  return { ...over(sensor.longMm, doubt, "the main camera in the sensor table"), isGuess: true };
}

function recordedSensorMm({ recordedSize, focalPlanePxPerMm }: Exif, aspect: number): number | undefined {
  if (!recordedSize || !focalPlanePxPerMm) return undefined;
  const longMm = Math.max(...recordedSize, Math.min(...recordedSize) * aspect) / focalPlanePxPerMm;
  // Beyond medium format, the tag holds a printing resolution.
  return longMm < 60 ? longMm : undefined;
}

/** What is usual for this kind of camera at this focal length. */
function fromClass(exif: Exif): Equivalent | undefined {
  const usual = usualFor(exif);
  return usual && { ...usual, isGuess: true };
}

function withSensor(estimate: Estimate): Equivalent {
  return { ...estimate, source: `focal length and ${estimate.source}`, sensor: estimate.source };
}

function usualFor(exif: Exif): Equivalent | undefined {
  const { focalLengthMm, fNumber } = exif, cameraClass = cameraClassOf(exif);
  if (!focalLengthMm) return undefined;
  if (cameraClass === "phone") {
    const [longestMm, equivalentMm, spread] = PHONE_MODULES.find(([longest]) => focalLengthMm <= longest)!;
    const source = "typical of phone cameras with this focal length";
    // From 6 to 9 mm there are both large main cameras, which are fast, and small telephotos.
    if (longestMm !== 9.5 || fNumber! < 1.97) return withSpread(equivalentMm, spread, source);
    return fNumber ? withSpread(9 * focalLengthMm, 0.15, source) : withSpread(32, 0.35, source);
  }
  if (cameraClass === "action") return withSpread(16, 0.12, "typical of action cameras");
  if (cameraClass === "compact") {
    // Their zooms start no wider than 24 mm on film.
    return withSensor(withSpread(Math.max(24, 5.6 * focalLengthMm), 0.16, "a typical compact's sensor"));
  }
  if (cameraClass === "unknown" && focalLengthMm < 10) return withSpread(29, 0.25, "typical field of view");
  const { medianMm } = sensorStatistics(cameraClass === "unknown" ? "dslr" : cameraClass)!;
  const spread = cameraClass === "unknown" ? 0.35 : 0.27;
  return withSensor(withSpread(focalLengthMm * 36 / medianMm, spread, "a typical sensor"));
}
