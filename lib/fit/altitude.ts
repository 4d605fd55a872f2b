// The reverse problem: where a camera was, from the limb of a body whose radius is known.
import { BODIES } from "../../data/bodies.ts";
import { InputError, suggest } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import type { Limb } from "../limb/limb.ts";
import type { Estimate } from "../numeric/statistics.ts";
import { dipSigma } from "./errors/dip_errors.ts";
import type { Solution } from "./solution.ts";
import { appearanceOf } from "../limb/edge_appearance.ts";
import { altitudeFrom } from "./cone/sightline.ts";

const ROUNDS = 10;
/** The haze that is seen as the limb from above is never higher than this. */
const HAZE_TOP_M = 20_000;
/** A straight horizon seems to dip by so many sigmas one time in two hundred. */
const CURVED_SIGMAS = 2.6;

/** The radius to take as known: the one given, or the body's own. */
export function knownRadiusOf(bodyName: string, given?: Quantity): Estimate {
  if (given) return { value: given.value, sigma: given.sigma ?? 0, source: "given" };
  if (Object.hasOwn(BODIES, bodyName)) {
    return { value: BODIES[bodyName].meanRadiusM, sigma: 0, source: `that of ${bodyName}` };
  }
  throw new InputError(
    `The altitude or the attitude cannot be solved for "${bodyName}", whose radius is not listed. Pass --radius, or another --body. ` +
      suggest(bodyName, Object.keys(BODIES)),
  );
}

/** A solution whose limb height agrees with the altitude that it implies. What is seen as the limb depends on that. */
export function selfConsistent(limb: Limb, radiusM: number, solve: (limb: Limb) => Solution): Solution {
  const at = (value: number): Limb => ({
    ...limb,
    shot: { ...limb.shot, viewpoint: { altitudeM: { value, sigma: 0, source: "solved" } } },
  });
  let altitudeM = Math.max(1, altitudeFrom(radiusM, { tanDip: solve(at(1)).tanDip, limbHeightM: 0, refraction: 0 }));
  // A dip fits both a low camera in the haze and one above it. Only the higher sees a dark sky.
  const edge = appearanceOf(limb, limb.shot.camera.focalPx.value);
  if (edge && edge.skyRatio < 0.5) altitudeM += HAZE_TOP_M;
  let solution = solve(at(altitudeM));
  for (let round = 0; round < ROUNDS; round++) {
    const { limbHeight, refraction, vertical = solution } = solution;
    const seen = dipSigma(vertical.dipErrors) < dipSigma(solution.dipErrors) ? vertical : solution;
    // A straight horizon gives only an upper limit, so its limb is judged as it would be seen from there.
    const sigma = dipSigma(seen.dipErrors);
    const tanDip = seen.tanDip > CURVED_SIGMAS * sigma ? seen.tanDip : Math.max(seen.tanDip, 0) + 2 * sigma;
    const next = altitudeFrom(radiusM, { tanDip, limbHeightM: limbHeight.heightM.value, refraction: refraction.value });
    if (Math.abs(next - altitudeM) < 0.002 * altitudeM) break;
    solution = solve(at(altitudeM = Math.max(1, next)));
  }
  return solution;
}
