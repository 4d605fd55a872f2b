// What bends the Earth's horizon for a camera that is in the air or just over it. Each is a smooth bow, which leaves no
// residual, and each is now and then several times its usual size.
import type { Limb } from "../../limb/limb.ts";
import type { Body } from "../body.ts";
import { type ConeFit, spanOf } from "../cone/cone_fit.ts";
import { type DipError, dipShiftOfBow, edgeBowSigma } from "./dip_errors.ts";
import type { LimbHeight } from "./visible_edge.ts";
import { type Through, windowSigma } from "./window.ts";

/** Panes and weather differ in size by a factor of a few, which gives tails like Student's with so many degrees. */
const HEAVY_TAILS = 4;
/** The relief of a limb is stated over this much of it, and grows as this power of its length, as terrain does. */
const RELIEF_SPAN_RAD = Math.PI / 3, RELIEF_POWER = 0.75;

/** The errors of the dip from a window, from the rise and fall of cloud, and from haze. */
export function airErrors(
  fit: ConeFit,
  limb: Limb,
  { body, limbHeight, through = "auto" }: { body: Body; limbHeight: LimbHeight; through?: Through },
): DipError[] {
  const { reliefRad = 0, outsideSigmaRad = 0 } = limbHeight;
  const sagRad = reliefRad * Math.min(spanOf(fit.points) / RELIEF_SPAN_RAD, 2) ** RELIEF_POWER;
  const contoursRad = reliefRad > 0 ? limb.profile?.contourSpreadRad ?? 0 : 0;
  // The edge's position already allows for contours that differ a little.
  const excessRad = Math.sqrt(Math.max(0, contoursRad ** 2 - edgeBowSigma(fit, limb) ** 2));
  const errors: DipError[] = [
    { source: "window", sigma: windowSigma(limb.shot, body, through) },
    { source: "cloud tops", sigma: sagRad && Math.abs(dipShiftOfBow(fit, ({ pxPerRad }) => sagRad * pxPerRad)) },
    { source: "haze", sigma: Math.hypot(outsideSigmaRad, excessRad) },
  ];
  return errors.map((error) => ({ ...error, degreesOfFreedom: HEAVY_TAILS }));
}
