import { InputError, suggest } from "../io/input_error.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { IDEAL_LENS, type Lens } from "./camera.ts";
import { brownConrady, type Distortion } from "./distortion.ts";
import type { Frame } from "./framing.ts";
import { type LensClass, lensClassOf } from "./lens_class.ts";
import { lensPrior } from "./lens_prior.ts";
import type { Lensfun } from "./lensfun/database.ts";
import { matchLenses } from "./lensfun/match.ts";
import { lensfunDistortion } from "./lensfun/profile.ts";
import { FILM_DIAGONAL_MM } from "./sensor.ts";
import { statedOptics } from "./stated_lens.ts";

/** What the user says of the lens. Of these, the first that is given decides. */
export interface GivenLens {
  /** Brown-Conrady or fisheye coefficients. */
  readonly distortion?: Distortion;
  /** The `a`, `b` and `c` of PTLens, Hugin and Lensfun, for radii in half of the frame's short side. */
  readonly ptlens?: readonly number[];
  /** A database in which to look the lens up. */
  readonly lensfun?: Lensfun;
  /** The name to look up, in place of EXIF's. */
  readonly lensName?: string;
  /** A class of lens in place of the one that EXIF points to, or `ideal` for a pinhole. */
  readonly lens?: "auto" | "ideal" | LensClass;
}

/** A photo's whole sensor and its focal length, in the file's pixels. */
interface Geometry {
  readonly sensorPx: Vec2;
  readonly focalPx: number;
}

/** A lens whose distortion was measured. A chessboard seldom reaches the corners, and focus changes the rest. */
export function calibratedLens(distortion: Distortion, source: string, cornerSigma = 0.003): Lens {
  return {
    distortion,
    barrel: { value: 0, sigma: cornerSigma, source: `left by ${source}` },
    wave: { value: 0, sigma: 1.5 * cornerSigma, source: `left by ${source}` },
  };
}

/** The best that is known of a photo's lens, and what the user should know about that. */
export function lensOf(frame: Frame, geometry: Geometry, given: GivenLens): { lens: Lens; warning?: string } {
  const { sensorPx, focalPx } = geometry, equivalentMm = FILM_DIAGONAL_MM * focalPx / Math.hypot(...sensorPx);
  if (given.distortion) return { lens: calibratedLens(given.distortion, "the given coefficients") };
  if (given.ptlens) {
    const [a, b, c] = given.ptlens, d = 1 - a - b - c, unitRadius = d * sensorPx[1] / 2 / focalPx;
    const distortion: Distortion = { model: "ptlens", a: a / d, b: b / d, c: c / d, unitRadius };
    return { lens: calibratedLens(distortion, "the given coefficients") };
  }
  if (given.lens === "ideal") return { lens: IDEAL_LENS };
  const { dewarpData, isLensCorrected } = frame.exif;
  if (dewarpData && isLensCorrected === false && (given.lens ?? "auto") === "auto" && !given.lensfun) {
    return {
      lens: calibratedLens(brownConrady(dewarpData.slice(4)), "the drone's factory calibration", FACTORY_SIGMA),
    };
  }
  const profiled = given.lensfun && fromLensfun(frame, given.lensfun, { name: given.lensName, equivalentMm });
  if (typeof profiled === "object") return { lens: profiled };

  const named = given.lens === "auto" ? undefined : given.lens;
  const stated = !named && frame.exif.statedLens ? statedOptics(frame.exif.statedLens, frame) : undefined;
  if (stated?.distortion) return { lens: calibratedLens(stated.distortion, "the camera's stated lens", DESIGN_SIGMA) };
  const lensClass = named ?? stated?.lensClass ?? lensClassOf(frame.exif, equivalentMm);
  const lens = lensPrior(lensClass, equivalentMm, frame.exif);
  if (profiled) return { lens, warning: `${profiled} The distortion is taken as ${lens.barrel.source}.` };
  return { lens, warning: WARNINGS[lensClass] };
}

const FISHEYE_WARNING = "A fisheye bends the horizon far more than the planet does. Give it a --calibration.";

const WARNINGS: Partial<Record<LensClass, string>> = {
  action: FISHEYE_WARNING,
  fisheye: FISHEYE_WARNING,
  "action-narrow": `${FISHEYE_WARNING} For the Linear mode, pass --lens corrected.`,
  "action-any": "The camera's mode is not known. Pass --lens corrected for Linear, or --lens action for Wide.",
  "survey-drone": "This drone may leave a strong distortion in its photos. Give it a --calibration, or pass " +
    "--lens corrected if it was set to dewarp them.",
};

/** What a drone's factory calibration leaves at the corner. */
const FACTORY_SIGMA = 0.007;

/** A camera that states its lens states the design, which is further from any one lens than a calibration of it. */
const DESIGN_SIGMA = 0.01;

/** Two people's profiles of one lens differ by about this much at the corner, each from the truth. */
const LENSFUN_SIGMA = 0.007;

/** The lens by its profile, or the reason why there is none to use. */
function fromLensfun(
  { exif }: Frame,
  database: Lensfun,
  { name, equivalentMm }: { name?: string; equivalentMm: number },
): Lens | string {
  if (exif.isLensCorrected) return "An editor has already corrected the lens, so Lensfun is not used.";
  const matches = matchLenses(database, exif, name), [lens] = matches;
  if (name !== undefined && !lens) {
    const words = name.toLowerCase().split(/\s+/), models = [...new Set(database.lenses.map(({ model }) => model))];
    const shared = (model: string): number => words.filter((word) => model.toLowerCase().includes(word)).length;
    const nearest = models.sort((a, b) => shared(b) - shared(a)).slice(0, 5);
    throw new InputError(`Lensfun has no profile of "${name}" for this size of sensor. ${suggest(name, nearest)}`);
  }
  if (!lens) return `Lensfun has no profile of ${exif.lensModel ?? "this photo's lens"}. Name one with --lens-name.`;
  if (matches.length > 1) {
    return `The lens could be ${matches.map(({ model }) => `"${model}"`).join(" or ")}. Choose with --lens-name.`;
  }
  if (lens.projection !== "rectilinear") return `Lensfun's profile of the fisheye ${lens.model} is not used.`;
  const focalMm = exif.focalLengthMm ?? equivalentMm / lens.cropFactor;
  if (focalMm < 0.9 * lens.profiles[0].focalMm || focalMm > 1.1 * lens.profiles.at(-1)!.focalMm) {
    return `Lensfun has no profile of ${lens.model} at ${Number(focalMm.toFixed(1))} mm.`;
  }
  return calibratedLens(lensfunDistortion(lens, focalMm), `Lensfun's ${lens.model}`, LENSFUN_SIGMA);
}
