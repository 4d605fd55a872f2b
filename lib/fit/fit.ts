import { IDEAL_LENS } from "../camera/camera.ts";
import type { Shot } from "../camera/photo.ts";
import { checkChoice, InputError } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import type { Limb } from "../limb/limb.ts";
import { NO_BLACK_SKY } from "../limb/objections.ts";
import type { Estimate } from "../numeric/statistics.ts";
import { type Note, noteOf, warningOf, withNotes } from "../words/notes.ts";
import { knownRadiusOf, selfConsistent } from "./altitude.ts";
import { type Body, bodyNamed } from "./body.ts";
import type { ConeFit } from "./cone/cone_fit.ts";
import { meanOutsideRad } from "./cone/oblate.ts";
import { outlineFit } from "./cone/oval.ts";
import { tanDipOfFit } from "./errors/dip_errors.ts";
import { bowErrors } from "./errors/air.ts";
import { clickNotes } from "./errors/clicks.ts";
import { limbHeightOf } from "./errors/limb_height.ts";
import { verticalsOf } from "./vertical/verticals_of.ts";
import type { Solution } from "./solution.ts";

/** How to fit a limb. */
export interface FitOptions {
  /** Chooses the atmosphere and the flattening; by default `earth`. */
  readonly body?: string;
  /** `none` leaves out refraction and takes the limb for the surface. */
  readonly atmosphere?: "auto" | "none";
  /** `ideal` puts a pinhole in place of the photo's lens. */
  readonly lens?: "auto" | "ideal";
  /** What the photo was taken through. By default a window is assumed at the heights of aircraft. */
  readonly through?: "auto" | "none" | "window" | "cover";
  /** The height of what is seen as the limb, in place of the inferred one. */
  readonly limbHeightM?: Quantity;
  /** `altitude` takes the radius as known and solves for where the camera was. So does `attitude`, for `withAttitude`. */
  readonly solve?: "radius" | "altitude" | "attitude";
  /** The radius to take as known for those two; by default that of the body. */
  readonly knownRadiusM?: Quantity;
}

/** A fitted limb. */
export interface Fit {
  /** The limb, with the facts of its photo. */
  readonly limb: Limb;
  /** The body that it was taken for. */
  readonly body: Body;
  /** Absent when there was no limb to fit. */
  readonly solution?: Solution;
  /** Set when the altitude or the attitude is solved for, and only then. */
  readonly knownRadiusM?: Estimate;
  /** How it was fitted, so that a series can fit it again through the lens that it learns. */
  readonly options?: FitOptions;
  /** What the user should know about the fit. */
  readonly warnings: readonly string[];
  /** Those of the warnings that have a kind. */
  readonly notes?: readonly Note[];
}

/** Fits a cone to a limb, and works out what its edge is and what could have moved it. */
export function fitLimb(found: Limb, options: FitOptions = {}): Fit {
  // Scripts name the Earth's air, which is what `auto` gives.
  if (String(options.atmosphere) !== "earth") checkChoice("atmosphere", options.atmosphere, ["auto", "none"]);
  checkChoice("lens", options.lens, ["auto", "ideal"]);
  checkChoice("through", options.through, ["auto", "none", "window", "cover"]);
  checkChoice("solve", options.solve, ["radius", "altitude", "attitude"]);
  const seeksRadius = (options.solve ?? "radius") === "radius", { altitudeM, distanceM } = found.shot.viewpoint;
  if (seeksRadius) requireViewpoint(found.shot);
  const placed = seeksRadius ? withOrbitsDistance(found) : found;
  const limb = options.lens === "ideal" ? withIdealLens(placed) : placed;
  const body = bodyNamed(options.body ?? "earth", options.atmosphere);
  const knownRadiusM = seeksRadius ? undefined : knownRadiusOf(body.name, options.knownRadiusM);
  const refuse = (refusal: string): Fit => ({
    limb: { ...limb, points: [], refusal },
    body,
    knownRadiusM,
    options,
    warnings: [],
  });
  // Nothing large and bright lies behind the Earth.
  if (limb.isBacklit && body.name === "earth") return refuse(NO_BLACK_SKY);

  const cone = outlineFit(limb, body);
  const solve = (seen: Limb): Solution => solutionOf(cone!, seen, body, options);
  const hasHeight = seeksRadius || options.solve === "attitude" && (distanceM || altitudeM?.value! > 0);
  const solution = cone && (hasHeight ? solve(limb) : selfConsistent(limb, knownRadiusM!.value, solve));
  const isAirless = solution?.limbHeight.isAirless;
  if (isAirless && (limb.doubt || solution.limbHeight.isWindow || solution.limbHeight.isRuledOut)) {
    return refuse(warningOf(noteOf("airless-edge")));
  }
  const warnings = limb.doubt && !isAirless ? [limb.doubt] : [];
  const notes = [...isAirless ? [noteOf("airless-edge")] : [], ...cone ? clickNotes(limb, cone.points.length) : []];
  return withNotes<Fit>({ limb, body, solution, knownRadiusM, options, warnings }, notes);
}

/** Completes a cone, however it was fitted, with its limb height and its errors. */
export function solutionOf(fit: ConeFit, limb: Limb, body: Body, options: FitOptions): Solution {
  const limbHeight = limbHeightOf(fit, limb, { body, given: options.limbHeightM });
  const bow: Solution = {
    ...fit,
    tanDip: tanDipOfFit(fit, limbHeight.outsideRad + (limb.rivals?.bendRad ?? 0) + meanOutsideRad(fit, body)),
    dipErrors: bowErrors(fit, limb, { body, limbHeight, through: options.through }),
    limbHeight,
    refraction: refractionOf(body, limb.shot.viewpoint.altitudeM?.value ?? Infinity),
  };
  const knownRadiusM = (options.solve ?? "radius") === "radius"
    ? undefined
    : knownRadiusOf(body.name, options.knownRadiusM).value;
  return verticalsOf(bow, limb, { body, knownRadiusM });
}

function withOrbitsDistance(limb: Limb): Limb {
  const { altitudeM, ...place } = limb.shot.viewpoint;
  if (!altitudeM?.fromCentreM) return limb;
  const { fromCentreM, ...orbitAltitudeM } = altitudeM;
  return { ...limb, shot: { ...limb.shot, viewpoint: { ...place, distanceM: { ...fromCentreM, orbitAltitudeM } } } };
}

function withIdealLens(limb: Limb): Limb {
  const { camera } = limb.shot, lens = camera.lens.distortion.model === "equirectangular" ? camera.lens : IDEAL_LENS;
  return { ...limb, shot: { ...limb.shot, camera: { ...camera, lens, principalSigmaPx: 0 } } };
}

function refractionOf(body: Body, altitudeM: number): Estimate {
  if (!body.hasEarthAir) return { value: 0, sigma: 0, source: "no atmosphere" };
  // Weather moves the density of the whole air by a few percent, but its gradient near the ground by far more.
  return { value: 1, sigma: 0.06 + 0.5 / (1 + altitudeM / 300), source: "standard atmosphere" };
}

/** Refuses a photo that does not say where it was taken from. */
export function requireViewpoint({ name, viewpoint: { altitudeM, distanceM } }: Shot): void {
  if (distanceM || (altitudeM && altitudeM.value > 0)) return;
  const cause = altitudeM
    ? `has an altitude of ${altitudeM.value} m, which is not above sea level, or the body's mean surface`
    : "has no altitude in its EXIF";
  throw new InputError(`${name} ${cause}. Pass --altitude (such as 35000ft), or --distance to the body's centre.`);
}
