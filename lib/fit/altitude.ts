// The reverse problem: where a camera was, from the limb of a body whose radius is known.
import { BODIES } from "../../data/bodies.ts";
import { InputError, suggest } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import type { Limb } from "../limb/limb.ts";
import type { Estimate } from "../numeric/statistics.ts";
import type { Solution } from "./fit.ts";
import { altitudeFrom } from "./sightline.ts";

const ROUNDS = 10;

/** The radius to take as known: the one given, or the body's own. */
export function knownRadiusOf(bodyName: string, given?: Quantity): Estimate {
  if (given) return { value: given.value, sigma: given.sigma ?? 0, source: "given" };
  if (Object.hasOwn(BODIES, bodyName)) {
    return { value: BODIES[bodyName].meanRadiusM, sigma: 0, source: `that of ${bodyName}` };
  }
  throw new InputError(
    `The altitude cannot be solved for "${bodyName}", whose radius is not listed. Pass --radius, or another --body. ` +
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
  let solution = solve(at(altitudeM));
  for (let round = 0; round < ROUNDS; round++) {
    const { tanDip, limbHeight, refraction } = solution;
    const next = altitudeFrom(radiusM, { tanDip, limbHeightM: limbHeight.heightM.value, refraction: refraction.value });
    if (Math.abs(next - altitudeM) < 0.002 * altitudeM) break;
    solution = solve(at(altitudeM = Math.max(1, next)));
  }
  return solution;
}
