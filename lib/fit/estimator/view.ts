// Where a frame was seen from, and the dip that a planet shows from there. A planet is carried as the dip that it shows
// from one view, which goes as the root of 1/R, and passes smoothly through zero where the horizon is straight.
import { clamp, type Estimate } from "../../numeric/statistics.ts";
import { withStudentTails } from "../../numeric/student.ts";
import { radiusFrom, type Sightline, tanDipOf } from "../cone/sightline.ts";
import { dipSigma } from "../errors/dip_errors.ts";
import type { ErrorSource } from "../errors/sources.ts";
import { HALF_DUCTING_RADIUS_M } from "../vertical/refraction.ts";
import type { Frame } from "./frame.ts";

/** Where a limb is seen from, and through what air. The radius is there when the altitude is sought in its place. */
export type View = Omit<Sightline, "tanDip"> & { readonly radiusM?: number };

/** A planet, as the dip that it shows from a view. */
export interface Planet {
  readonly tanDip: number;
  /** The dip that it shows from another view. */
  dipFrom(view: View): number;
}

/** Cloud differs from day to day by a factor of a few, which gives tails like Student's with so many degrees. */
const CLOUD_TAILS = 4;

/** The three facts of a frame's view, each with its source of error. */
export function factsOf({ fit, solution }: Frame): [ErrorSource, Estimate][] {
  const { knownRadiusM, limb: { shot: { viewpoint: { altitudeM, distanceM } } } } = fit;
  return [
    knownRadiusM ? ["radius", knownRadiusM] : altitudeM ? ["altitude", altitudeM] : ["distance", distanceM!],
    ["limb height", solution.limbHeight.heightM],
    ["refraction", solution.refraction],
  ];
}

/** A frame's view as a function of how many sigmas each of its facts is off. It may be from one of many outings. */
export function viewOf(frame: Frame, isOneOfMany = false): (sigmas: ArrayLike<number>) => View {
  const [[source, length], [, limb], [, air]] = factsOf(frame);
  const isLayer = source === "altitude" && frame.solution.limbHeight.mayReachEyeLevel;
  const exact = isLayer && layerShare(limb.value / length.value, limb.sigma / length.value);
  const shareAt = exact && isOneOfMany ? logNormal(exact) : exact;
  return (sigmas) => {
    const metres = length.value + sigmas[0] * length.sigma, refraction = air.value + sigmas[2] * air.sigma;
    const limbHeightM = shareAt ? metres * shareAt(sigmas[1]) : limb.value + sigmas[1] * limb.sigma;
    if (source === "altitude") return { altitudeM: metres, limbHeightM, refraction };
    return source === "radius"
      ? { radiusM: metres, limbHeightM, refraction }
      : { distanceM: metres, limbHeightM, refraction };
  };
}

/**
 * The height of cloud or haze as a share of the camera's, by its error in sigmas. It lies between the ground and the eye,
 * so it is the logarithm of its odds that is Student's t. False if one sigma already reaches the eye.
 */
function layerShare(usual: number, sigma: number): false | ((sigmas: number) => number) {
  const logOdds = (share: number): number => Math.log(share / (1 - share));
  const middle = logOdds(usual), spread = logOdds(usual + sigma) - middle;
  return Number.isFinite(spread) &&
    ((sigmas) => 1 / (1 + Math.exp(-middle - spread * withStudentTails(clamp(sigmas, -4, 4), CLOUD_TAILS))));
}

/**
 * The same with a log-normal gap beneath the eye, which has the same middle and the same 95% span. Over many outings
 * only those two count, and the exact curve would draw the climate to where it is steepest.
 */
function logNormal(shareAt: (sigmas: number) => number): (sigmas: number) => number {
  const [widest, usual, least] = [-2, 0, 2].map((sigmas) => 1 - shareAt(sigmas));
  return (sigmas) => 1 - usual * (least / widest) ** (sigmas / 4);
}

/** The planet that shows a dip from a view. */
export function planetOf(tanDip: number, seenFrom: View): Planet {
  let curved: number, radiusM: number;
  return {
    tanDip,
    dipFrom(view) {
      // On a planet so large that the air all but hides its curve, and on a hollow one, the dips keep their proportions.
      curved ??= Math.max(
        tanDip,
        seenFrom.refraction > 0 && seenFrom.altitudeM && tanDipOf(HALF_DUCTING_RADIUS_M, seenFrom) || 1e-4,
      );
      radiusM ??= radiusFrom({ ...seenFrom, tanDip: curved });
      return tanDip * (tanDipOf(radiusM, view) / curved || Math.sqrt(gapOf(view) / gapOf(seenFrom)));
    },
  };
}

/** The dip that any one planet would show in a frame, over the error of that dip. */
export function plainnessOf(frame: Frame): number {
  const { dipErrors, vertical } = frame.solution,
    sigma = Math.min(dipSigma(dipErrors), dipSigma(vertical?.dipErrors ?? dipErrors));
  return Math.sqrt(gapOf(viewOf(frame)([0, 0, 0]))) / sigma || 0;
}

/** How far a camera is above its limb, or from the centre; at least a metre. */
function gapOf({ altitudeM, distanceM, limbHeightM }: View): number {
  return Math.max((altitudeM ?? distanceM!) - limbHeightM, 1);
}
