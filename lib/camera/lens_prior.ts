// What to expect of a lens that has no calibration. The rows for SLR lenses and compacts are the mean and spread of the
// barrel and wave fitted to the profiles of Lensfun 0.3.3; the rest are from what such lenses are designed to.
import { checkChoice } from "../io/input_error.ts";
import { clamp, type Estimate } from "../numeric/statistics.ts";
import type { Camera, Lens } from "./camera.ts";
import { distort, type Distortion, fisheye, undistort } from "./distortion.ts";
import type { Exif } from "./exif.ts";
import type { LensClass } from "./lens_class.ts";
import { cameraClassOf, FILM_DIAGONAL_MM } from "./sensor.ts";

/** The barrel and the wave with their sigmas, in percent, at one 35 mm equivalent focal length. */
type Row = readonly [equivalentMm: number, barrel: number, barrelSigma: number, wave: number, waveSigma: number];

interface Prior {
  /** Completes "typical of ...". */
  readonly of: string;
  /** By rising focal length. Between rows it is interpolated, and beyond them held. */
  readonly rows: readonly Row[];
  readonly distortion?: Distortion;
  /** Whether cameras and editors may have straightened the picture without saying so. */
  readonly mayBeCorrected?: boolean;
}

// deno-fmt-ignore
const PRIORS: Readonly<Record<LensClass, Prior>> = {
  phone: { of: "phones, which correct themselves", rows: [[14, 1, 3, 0, 4], [22, 0, 1, 0, 2], [70, 0, 1, 0, 1]] },
  corrected: { of: "pictures corrected by a profile", rows: [[16, 0.3, 1.2, 0, 2], [50, 0, 0.6, 0, 0.5]] },
  prime: { of: "prime lenses", mayBeCorrected: true, rows: [
    [16, 2.6, 2.1, 6, 5], [25, 2.4, 1.6, 3.9, 3], [36, 2.1, 1.1, 1, 1.2],
    [65, 0.8, 0.9, 0, 0.5], [150, -0.1, 1.3, 0, 0.7],
  ] },
  "zoom-wide": { of: "zooms at their wide end", mayBeCorrected: true, rows: [
    [17, 4.6, 2.5, 5, 5], [26, 4.6, 1.5, 5.1, 2.7], [36, 3.2, 1.3, 1.5, 1.7],
    [70, 1.8, 1.1, 0, 0.5], [150, 0.4, 1.3, 0, 0.5],
  ] },
  "zoom-middle": { of: "zooms a little in from their wide end", mayBeCorrected: true, rows: [
    [17, 2.4, 3, 1, 3.8], [25, 1, 1.5, 1.6, 3.1], [36, 0.8, 1.9, 2.2, 1.8],
    [70, 0.3, 1.4, 0, 0.6], [150, -0.3, 1.3, 0, 0.5],
  ] },
  "zoom-long": { of: "zooms towards their long end", mayBeCorrected: true, rows: [
    [25, -0.8, 1.6, 0.7, 2], [36, -1, 1.3, 0.7, 1.3], [70, -1.7, 2, 0.2, 1], [150, -1.9, 1.5, 0, 1],
  ] },
  interchangeable: { of: "interchangeable lenses", mayBeCorrected: true, rows: [
    [17, 3.5, 3, 3, 5], [27, 2.5, 2.5, 3.1, 3.4], [38, 0.8, 2.1, 1.7, 1.8],
    [70, -0.6, 2.2, 0, 0.9], [150, -1.3, 1.7, 0, 0.9],
  ] },
  // Compacts that start wider than 30 mm remove most of a far larger barrel themselves; older ones leave theirs in.
  compact: { of: "compact cameras", rows: [
    [26, 2.5, 2.2, 1, 2], [36, 4, 2.3, 2, 2.2], [65, 0.3, 2.1, 0, 1.2], [150, -1.2, 2, -0.5, 1.3],
  ] },
  board: { of: "board cameras", rows: [[16, 2, 5, 0, 5], [27, 0, 1.8, 0, 3]] },
  // Between an equidistant and a stereographic fisheye.
  action: { of: "action cameras", distortion: fisheye([0.06]), rows: [[15, 0, 6, 0, 5]] },
  // Their narrower modes are either cut from the fisheye or straightened (k1 = 1/3), and EXIF does not say which.
  "action-narrow": { of: "an action camera's narrower modes", distortion: fisheye([0.22]), rows: [
    [19, 0, 10, 0, 5], [35, 0, 5, 0, 2],
  ] },
  // Two sigma reach from the wide mode to the straightened one.
  "action-any": { of: "an action camera in any mode", distortion: fisheye([0.2]), rows: [[15, 0, 14, 0, 8]] },
  // Two sigma reach from a straightened picture to the 33% of a Phantom 4 RTK's factory calibration.
  "survey-drone": { of: "mapping drones, which may not correct themselves", rows: [[24, 17, 10, 0, 8]] },
  // Most are near the equal-area projection, 2 sin(θ/2).
  fisheye: { of: "fisheye lenses", distortion: fisheye([-1 / 24]), rows: [[15, 0, 4, 0, 4]] },
  telescope: { of: "telescopes and probes' cameras", rows: [[400, 0, 0.4, 0, 0.1], [4000, 0, 0.1, 0, 0.02]] },
  // Nothing straightens an instrument's frame, and a wide one is built for its field: it may be near to a fisheye.
  instrument: { of: "scientific cameras with this field of view", rows: [
    [24, 0, 8, 0, 3], [45, 0, 3, 0, 1], [100, 0, 1.8, 0, 0.5], [430, 0, 1, 0, 0.1], [4300, 0, 0.1, 0, 0],
  ] },
  // Any of the above but the fisheyes, or a straightened or rendered picture. So nothing is corrected, and 6% of barrel
  // is within two sigma and a half of it.
  unknown: { of: "lenses with this field of view", rows: [
    [15, 0, 4.5, 0, 3], [24, 0, 2.8, 0, 1.5], [45, 0, 2.6, 0, 1],
    [100, 0, 1.8, 0, 0.5], [430, 0, 1, 0, 0.1], [4300, 0, 0.1, 0, 0],
  ] },
};

/** The stated prior for a class of lens, at a 35 mm equivalent focal length. */
export function lensPrior(lensClass: LensClass, equivalentMm: number, exif: Exif = {}): Lens {
  checkChoice("lens", lensClass, Object.keys(PRIORS));
  const { of, rows, distortion = { model: "none" }, mayBeCorrected } = PRIORS[lensClass];
  const optical = interpolate(rows, equivalentMm), corrected = interpolate(PRIORS.corrected.rows, equivalentMm);
  const chance = mayBeCorrected ? chanceOfCorrection(exif) : 0;
  // The mean and the spread of the two possibilities together.
  const term = (column: 1 | 3): Estimate => {
    const gap = optical[column] - corrected[column];
    const variance = (1 - chance) * optical[column + 1] ** 2 + chance * corrected[column + 1] ** 2 +
      chance * (1 - chance) * gap ** 2;
    return {
      value: (optical[column] - chance * gap) / 100,
      sigma: Math.sqrt(variance) / 100,
      source: `typical of ${of}`,
    };
  };
  return { kind: lensClass, distortion, barrel: term(1), wave: term(3) };
}

/** What to expect of a lens of which only the field is known. */
export function unknownLens(focalPx: number, diagonalPx: number): Lens {
  return lensPrior("unknown", FILM_DIAGONAL_MM * focalPx / diagonalPx);
}

/** Kinds of lens that lie far outside the prior of an ordinary one. Two sigmas of each reach the next. */
const OTHER_KINDS: readonly (readonly [Distortion, source: string])[] = [
  // From an equal-area fisheye to a stereographic one, over 160°.
  [fisheye([0.02]), "a fisheye"],
  // Cut from a fisheye, or partly straightened.
  [fisheye([0.2]), "a very wide lens"],
  [{ model: "none" }, "a strongly distorting lens"],
];
/** A lens whose barrel is known better than this was measured. */
const MEASURED_BARREL_SIGMA = 0.008;
/** The odds of each other kind against the one that was told, or that is usual for the field of view. */
const ODDS_OF_OTHER_KIND = 0.01;
/** Phones' main cameras are longer than the first of these, and action cameras in their wide mode shorter than the last. */
const MAY_BE_FISHEYE_MM = [22, 18];

/** The camera with each other kind of lens that it may have, and the odds of that kind against the one that it has. */
export function otherLenses(camera: Camera): { camera: Camera; odds: number }[] {
  const { width, height, focalPx, lens, isFocalByField } = camera, [longMm, shortMm] = MAY_BE_FISHEYE_MM;
  if (lens.barrel.sigma < MEASURED_BARREL_SIGMA) return [];
  const equivalentMm = FILM_DIAGONAL_MM * focalPx.value / (2 * lens.halfDiagonalPx! || Math.hypot(width, height));
  const wideness = lens.kind === "unknown" ? clamp((longMm - equivalentMm) / (longMm - shortMm), 0, 1) : 0;
  return OTHER_KINDS.map(([distortion, source]) => {
    const focalAt = (px: number): number =>
      isFocalByField ? width / 2 / distort(distortion, undistort(lens.distortion, [width / 2 / px, 0]))[0] : px;
    const value = focalAt(focalPx.value), sigma = Math.abs(focalAt(focalPx.value + focalPx.sigma) - value);
    const terms = { barrel: { value: 0, sigma: 0.1, source }, wave: { value: 0, sigma: 0.05, source } };
    const other = { distortion, ...terms, halfDiagonalPx: lens.halfDiagonalPx };
    return {
      camera: { ...camera, focalPx: { ...focalPx, value, sigma }, lens: other },
      odds: ODDS_OF_OTHER_KIND ** (1 - wideness),
    };
  }).filter(({ camera }) => camera.focalPx.value > 0);
}

/** Mirrorless cameras straighten their own lenses by default; SLRs only when asked. */
function chanceOfCorrection(exif: Exif): number {
  if (exif.isLensCorrected === false) return 0;
  return cameraClassOf(exif) === "mirrorless" ? 0.7 : 0.2;
}

function interpolate(rows: readonly Row[], equivalentMm: number): readonly number[] {
  const upper = rows.find(([mm]) => mm >= equivalentMm) ?? rows.at(-1)!;
  const lower = rows[Math.max(0, rows.indexOf(upper) - 1)];
  const part = upper === lower ? 0 : clamp(Math.log(equivalentMm / lower[0]) / Math.log(upper[0] / lower[0]), 0, 1);
  return lower.map((value, column) => value + part * (upper[column] - value));
}
