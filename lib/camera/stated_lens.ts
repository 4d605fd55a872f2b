// The lens that a GoPro states in a video's settings. VFOV names the mode, ZFOV is the diagonal field, and POLY is the
// angle from the axis at the distance r, where the corner has r = ZMPL. For a HERO12 in Wide, POLY and ZMPL give the
// 156° that GoPro publishes.
import { type GpmfGroup, numbersIn, textIn } from "../image/video/gpmf.ts";
import { leastSquares } from "../numeric/linear_system.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { distort, type Distortion, fisheye } from "./distortion.ts";
import type { StatedLens } from "./exif.ts";
import type { LensClass } from "./lens_class.ts";
import { lensPrior } from "./lens_prior.ts";

const MODE_OF_LETTER: Readonly<Record<string, StatedLens["mode"]>> = {
  W: "wide",
  L: "linear",
  M: "cropped",
  N: "cropped",
  S: "stretched",
  H: "stretched",
  X: "stretched",
};

/** Each mode's class of lens, the field across that GoPro publishes for it, and how the focal length varies by model. */
const MODES: Readonly<Record<StatedLens["mode"], { lensClass: LensClass; acrossDeg: number; spread: number }>> = {
  // From 118° to 123°.
  wide: { lensClass: "action", acrossDeg: 120, spread: 0.04 },
  // From 86° to 92°.
  linear: { lensClass: "corrected", acrossDeg: 88, spread: 0.05 },
  // From Narrow's 64° to Medium's 94°.
  cropped: { lensClass: "action-narrow", acrossDeg: 77, spread: 0.15 },
  stretched: { lensClass: "action", acrossDeg: 122, spread: 0.04 },
};

/** Stabilising keeps a margin of a tenth of the frame, and in its strongest setting a quarter. */
const STABILISED_CROP = 1.1, STABILISED_SPREAD = 0.07;
/** The most that the digital zoom enlarges. */
const MOST_ZOOM = 2;
/** The camera states the design of its lens, and not the lens that it was built with. */
const DESIGN_SPREAD = 0.015;
const FITTED_POINTS = 32;

/** What a GoPro's settings state of its lens, if they name its mode. */
export function statedLensIn(settings: GpmfGroup): StatedLens | undefined {
  const mode = MODE_OF_LETTER[textIn(settings, "VFOV")?.[0] ?? ""];
  if (!mode) return undefined;
  const [diagonal] = numbersIn(settings, "ZFOV"), diagonalDeg = diagonal > 20 && diagonal < 200 ? diagonal : undefined;
  const terms = numbersIn(settings, "POLY");
  const corner = diagonalDeg ? radiusAt(terms, diagonalDeg * Math.PI / 360) : numbersIn(settings, "ZMPL")[0];
  const anglePolynomial = terms.map((term, power) => term * corner ** power), cornerRad = valueAt(anglePolynomial, 1);
  return {
    mode,
    ...diagonalDeg && { diagonalDeg },
    ...mode === "wide" && cornerRad > 0.2 && cornerRad < 1.75 && { anglePolynomial },
    // DZOM only says that zooming is allowed.
    isZoomed: textIn(settings, "DZOM") !== "N" && numbersIn(settings, "DZST")[0] > 0,
    isStabilised: ["EISE", "EISA"].some((key) => /^(Y|HS)/.test(textIn(settings, key) ?? "")),
  };
}

/** A stated lens in the pixels of a frame. */
export interface StatedOptics {
  readonly focalPx: number;
  /** One sigma of the focal length, as a fraction. */
  readonly spread: number;
  /** Its extreme readings, as multiples of it. */
  readonly range: Vec2;
  readonly lensClass: LensClass;
  /** Where the camera gives the distortion itself. */
  readonly distortion?: Distortion;
}

/** The optics of a frame of `width` by `height` that was taken through a stated lens. */
export function statedOptics(lens: StatedLens, { width, height }: Record<"width" | "height", number>): StatedOptics {
  const { lensClass, acrossDeg, spread } = MODES[lens.mode], halfDiagonalPx = Math.hypot(width, height) / 2;
  if (lens.anglePolynomial) {
    const [focal, ...terms] = fisheyeThrough(lens.anglePolynomial);
    const distortion = fisheye(terms.map((term) => term / focal));
    return { focalPx: focal * halfDiagonalPx, spread: DESIGN_SPREAD, range: [1, 1], lensClass, distortion };
  }
  const focalAt = (radiusPx: number, fieldDeg: number): number => {
    const angle = fieldDeg * Math.PI / 360;
    return radiusPx / distort(lensPrior(lensClass, 15).distortion, [Math.sin(angle), 0, Math.cos(angle)])[0];
  };
  if (lens.diagonalDeg && lens.mode !== "stretched") {
    // The field is then known, but a fisheye's scale on its axis only as well as its projection.
    const doubt = lens.mode === "linear" ? DESIGN_SPREAD : MODES.wide.spread;
    return { focalPx: focalAt(halfDiagonalPx, lens.diagonalDeg), spread: doubt, range: [1, 1], lensClass };
  }
  return {
    focalPx: focalAt(Math.max(width, height) / 2, acrossDeg) * (lens.isStabilised ? STABILISED_CROP : 1),
    spread: Math.hypot(spread, lens.isStabilised ? STABILISED_SPREAD : 0),
    range: [1, lens.isZoomed ? MOST_ZOOM : 1],
    lensClass,
  };
}

/** The coefficients of r = a θ + b θ³ + c θ⁵ + d θ⁷ that come nearest to a polynomial for θ. */
function fisheyeThrough(anglePolynomial: readonly number[]): readonly number[] {
  const radii = Array.from({ length: FITTED_POINTS }, (_, index) => (index + 1) / FITTED_POINTS);
  const design = radii.map((radius) => [1, 3, 5, 7].map((power) => valueAt(anglePolynomial, radius) ** power));
  return leastSquares(design, radii)!;
}

/** By bisection; NaN if the polynomial never reaches the angle. */
function radiusAt(terms: readonly number[], angleRad: number): number {
  let low = 0, high = 1.5;
  if (!(valueAt(terms, high) > angleRad)) return NaN;
  while (high - low > 1e-9) {
    if (valueAt(terms, (low + high) / 2) < angleRad) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return low;
}

function valueAt(terms: readonly number[], at: number): number {
  return terms.reduceRight((sum, term) => sum * at + term, 0);
}
