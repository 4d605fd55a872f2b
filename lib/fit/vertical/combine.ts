// The bow and the vertical are two observations of one dip. A cause that moves both, such as the doubt about which
// layer the edge is, is taken to move them the same way, so that it never averages out.
import { addScaled, scale } from "../../numeric/vector.ts";
import { clamp, sum } from "../../numeric/statistics.ts";
import { orient } from "../../limb/cone.ts";
import { type DipError, dipSigma } from "../errors/dip_errors.ts";
import type { Verticals } from "./choice.ts";
import type { Bow, Dip } from "./vertical_dip.ts";

/** A solution with the dip, the errors and the cone of its bow and its vertical together. It has no vertical left. */
export function combined<S extends Bow & Verticals>(solution: S): S {
  const { vertical, disputedVertical, tanDip, dipErrors, cone } = solution;
  if (disputedVertical) {
    // The bow stays the centre, and its 95% interval reaches a little past that of the other.
    const reach = Math.abs(disputedVertical.tanDip - tanDip) + 2 * dipSigma(disputedVertical.dipErrors);
    const dispute: DipError = { source: "disagreement", sigma: reach / 1.8 };
    return { ...solution, disputedVertical: undefined, dipErrors: [...dipErrors, dispute] };
  }
  if (!vertical) return solution;
  const dip = weightedMean(solution, vertical), turnRad = Math.atan(dip.tanDip) - Math.atan(tanDip);
  // The middle of the arc stays where it was seen, so the axis turns towards it as the cone narrows.
  const axis = addScaled(scale(cone.axis, Math.cos(turnRad)), cone.zero, Math.sin(turnRad));
  const turned = orient({ axis, halfAngleRad: cone.halfAngleRad - turnRad }, cone.zero);
  return { ...solution, ...dip, cone: turned, vertical: undefined };
}

/** The mean of least variance, among those that lie between the two. */
function weightedMean(first: Dip, second: Dip): Dip {
  const causes = Map.groupBy([...first.dipErrors, ...second.dipErrors], ({ source }) => source).values().toArray()
    .map(([error]) => ({ error, ofFirst: sigmaOf(first, error), ofSecond: sigmaOf(second, error) }));
  const share = sum(causes.map(({ ofFirst, ofSecond }) => ofFirst * (ofFirst - ofSecond))) /
    sum(causes.map(({ ofFirst, ofSecond }) => (ofFirst - ofSecond) ** 2));
  if (!(share < 1)) return { tanDip: second.tanDip, dipErrors: second.dipErrors };
  const mixed = (a: number, b: number): number => a + clamp(share, 0, 1) * (b - a);
  return {
    tanDip: mixed(first.tanDip, second.tanDip),
    dipErrors: causes.map(({ error, ofFirst, ofSecond }) => ({ ...error, sigma: mixed(ofFirst, ofSecond) })),
  };
}

function sigmaOf({ dipErrors }: Dip, { source }: DipError): number {
  return Math.hypot(...dipErrors.filter((error) => error.source === source).map(({ sigma }) => sigma));
}
