import type { Quantity } from "../io/quantity.ts";
import type { Limb } from "../limb/limb.ts";
import type { Estimate } from "../numeric/statistics.ts";
import type { Body } from "./body.ts";

/** What is seen as the edge of a body, and how high it is. */
export interface LimbHeight {
  /** Its height above the surface; the source says what it is. */
  readonly heightM: Estimate;
  /** How far outside the traced points the contour with that height lies. */
  readonly outsideRad: number;
}

/** The height of the limb: as given, or from the body's kind of air. */
export function limbHeightOf(limb: Limb, body: Body, given?: Quantity): LimbHeight {
  const at = (value: number, sigma: number, source: string): LimbHeight => ({
    heightM: { value, sigma, source },
    outsideRad: 0,
  });
  if (given) return at(given.value, given.sigma ?? 0.1 * Math.abs(given.value), "given");
  if (body.limbHeightM) return at(...body.limbHeightM, `the usual haze or cloud of ${body.name}`);
  if (!body.hasEarthAir) return at(0, 0, "the surface");
  const altitudeM = limb.shot.viewpoint.altitudeM?.value ?? Infinity;
  if (altitudeM < 25_000) return at(0.35 * altitudeM, 0.22 * altitudeM + 15, "land, cloud or haze below the camera");
  return at(16_000, 5_000, "haze");
}
