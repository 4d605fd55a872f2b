import { InputError } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import type { Camera } from "./camera.ts";
import { type Equivalent, equivalentFocalMm, NOMINAL_FOCAL_SIGMA, withSpread } from "./equivalent_focal.ts";
import type { Exif } from "./exif.ts";
import type { Frame, Framing } from "./framing.ts";
import { focalFromScale, type GivenScale } from "./plate_scale.ts";
import { cameraClassOf, FILM_DIAGONAL_MM } from "./sensor.ts";
import { statedOptics } from "./stated_lens.ts";

/** What the user says of the focal length. */
export interface GivenOptics extends GivenScale {
  /** Focal length in pixels of the file as it is. */
  readonly focalPx?: Quantity;
  /** Field of view across the upright frame, in degrees. */
  readonly fieldOfViewDeg?: Quantity;
  /** Focal length in millimetres. */
  readonly focalLengthMm?: Quantity;
  /** The long side of the sensor in millimetres, however the camera was held. */
  readonly sensorWidthMm?: Quantity;
  /** The focal length that gives the same diagonal field on 35 mm film. */
  readonly focalLength35Mm?: Quantity;
  /** The focal length is about to be measured, as from stars, so that any guess will do for now. */
  readonly isFocalProvisional?: boolean;
}

/** Readings closer together than this ratio are covered by a wider spread. */
const NARROWEST_RANGE = 1.12;

/** A drone's lens moves this much between the factory and the air. */
const FACTORY_SIGMA = 0.01;

const MISSING = "has no focal length in its EXIF";

/** Whether a message is that of a missing focal length. Goes by the words, which alone survive a worker or a report. */
export function isMissingFocalLength(message: string): boolean {
  return message.includes(MISSING);
}

/** The focal length in pixels, from the best source that there is. */
export function focalLengthPx(
  frame: Frame,
  framing: Framing,
  given: GivenOptics,
): Pick<Camera, "focalPx" | "focalRangePx"> & Pick<Equivalent, "isGuess"> {
  if (given.focalPx) return { focalPx: withSpread(given.focalPx.value, spreadOf(given.focalPx), "given") };
  if (given.fieldOfViewDeg) {
    const fieldRad = given.fieldOfViewDeg.value * Math.PI / 180;
    const spread = spreadOf(given.fieldOfViewDeg) * fieldRad / Math.sin(fieldRad);
    return { focalPx: withSpread(frame.width / 2 / Math.tan(fieldRad / 2), spread, "given field of view") };
  }
  const byScale = focalFromScale(frame, given);
  if (byScale) return { focalPx: byScale };
  const { statedLens } = frame.exif;
  if (statedLens && !given.focalLength35Mm && !given.focalLengthMm) {
    const { focalPx, spread, range: [low, high] } = statedOptics(statedLens, frame);
    const source = `the camera's ${statedLens.diagonalDeg || statedLens.anglePolynomial ? "stated field" : "mode"}`;
    return {
      focalPx: withSpread(focalPx, spread, source),
      ...high > low && { focalRangePx: [low * focalPx, high * focalPx] },
    };
  }
  const [longPx, shortPx] = framing.sensorPx;
  const exif: Exif = { recordedSize: [frame.width, frame.height], ...frame.exif };
  const equivalent: Equivalent | undefined = equivalentOf(exif, given, longPx / shortPx) ??
    (given.isFocalProvisional ? withSpread(29, 0.35, "typical field of view") : undefined);
  if (!equivalent) throw missingFocalLength(frame, given);
  const spread = Math.hypot(equivalent.sigma / equivalent.value, framing.relativeSigma);
  const value = equivalent.value / FILM_DIAGONAL_MM * Math.hypot(longPx, shortPx);
  const factoryPx = frame.exif.isLensCorrected === false && !given.focalLength35Mm && frame.exif.dewarpData?.[0];
  // It holds only for a file of the size that the drone wrote.
  if (factoryPx && !framing.isCropped && Math.abs(factoryPx / value - 1) < 2 * spread) {
    return { focalPx: withSpread(factoryPx, FACTORY_SIGMA, "the drone's factory calibration") };
  }
  const [low, high] = framing.scaleRange.map((end, i) => end * (equivalent.range?.[i] ?? 1));
  const { source, isGuess } = equivalent, guess = isGuess && { isGuess };
  if (high / low < NARROWEST_RANGE) {
    return { focalPx: withSpread(value, Math.hypot(spread, Math.max(1 - low, high - 1) / 2), source), ...guess };
  }
  return { focalPx: withSpread(value, spread, source), focalRangePx: [low * value, high * value], ...guess };
}

function equivalentOf(exif: Exif, given: GivenOptics, aspect: number): Equivalent | undefined {
  const { focalLength35Mm, focalLengthMm, sensorWidthMm } = given;
  if (focalLength35Mm) return withSpread(focalLength35Mm.value, spreadOf(focalLength35Mm), "given 35 mm equivalent");
  const focalMm = focalLengthMm?.value ?? exif.focalLengthMm;
  if (focalMm && sensorWidthMm) {
    const diagonalMm = Math.hypot(1, 1 / aspect) * sensorWidthMm.value / (exif.digitalZoom ?? 1);
    const spread = Math.hypot(focalLengthMm ? spreadOf(focalLengthMm) : NOMINAL_FOCAL_SIGMA, spreadOf(sensorWidthMm));
    return withSpread(focalMm * FILM_DIAGONAL_MM / diagonalMm, spread, "focal length and given sensor width");
  }
  if (!focalLengthMm) return equivalentFocalMm(exif, aspect);

  // EXIF's two focal lengths still tell the size of the sensor.
  const rescaled35Mm = exif.focalLength35Mm! * focalLengthMm.value / exif.focalLengthMm! || undefined;
  if (!rescaled35Mm && !exif.focalPlanePxPerMm && cameraClassOf(exif) === "unknown") return undefined;
  const found = equivalentFocalMm({ ...exif, focalLengthMm: focalMm, focalLength35Mm: rescaled35Mm }, aspect);
  if (!found) return undefined;
  const sensorSpread = Math.sqrt(Math.max(0, (found.sigma / found.value) ** 2 - NOMINAL_FOCAL_SIGMA ** 2));
  const spread = Math.hypot(sensorSpread, spreadOf(focalLengthMm));
  const source = `given focal length, with ${found.sensor ?? found.source}`;
  return { ...found, ...withSpread(found.value, spread, source) };
}

function missingFocalLength({ name, exif }: Frame, { focalLengthMm }: GivenOptics): InputError {
  if (exif.header) {
    return new InputError(
      `${name} ${MISSING}, nor a scale in its header. Pass --pixel-scale in arcseconds, --focal-px, or --focal-length ` +
        "with --pixel-pitch.",
    );
  }
  return new InputError(
    focalLengthMm
      ? `${name} ${MISSING}, and --focal-length needs the sensor's size. Pass --sensor-width or --camera as well, or --pixel-pitch.`
      : `${name} ${MISSING} (messaging apps remove it). ` +
        "Use the original file, or pass --focal-px, --field-of-view, --focal-35mm or --camera.",
  );
}

function spreadOf({ value, sigma }: Quantity): number {
  return sigma === undefined ? 0.02 : sigma / value;
}
