// What bends the Earth's horizon for a camera that is in the air or just over it. Each is a smooth bow, which leaves no
// residual, and each is now and then several times its usual size.
import type { Limb } from "../../limb/limb.ts";
import type { Body } from "../body.ts";
import { type ConeFit, spanOf } from "../cone/cone_fit.ts";
import { type DipError, dipErrors, dipShiftOfBow, edgeBowSigma } from "./dip_errors.ts";
import { HORIZON_WIDTHS } from "./horizon_widths.ts";
import type { HorizonWidths } from "./low_horizon.ts";
import type { LimbHeight } from "./visible_edge.ts";
import { type Through, windowSigma } from "./window.ts";

/** Panes and weather differ in size by a factor of a few, which gives tails like Student's with so many degrees. */
const HEAVY_TAILS = 4;
/** One real skyline in ten is wrong by over two sigmas, as Student's t with so many degrees is. */
export const SKYLINE_TAILS = 3;
/** The relief of a limb is stated over this much of it, and grows as this power of its length, as terrain does. */
const RELIEF_SPAN_RAD = Math.PI / 3, RELIEF_POWER = 0.75;

interface AirOptions {
  readonly body: Body;
  readonly limbHeight: LimbHeight;
  readonly through?: Through;
  readonly widths?: HorizonWidths;
}

/** Every error of the dip that a bow gives. */
export function bowErrors(fit: ConeFit, limb: Limb, options: AirOptions): DipError[] {
  const errors = [...dipErrors(fit, limb, options.body), ...airErrors(fit, limb, options)];
  if (!limb.rivals || !options.limbHeight.mayReachEyeLevel) return errors;
  // The scatter of a skyline is its clouds, and what bends it grossly is a second layer that was taken for the same edge.
  return errors.map((error) =>
    ["limb scatter", "cloud tops", "choice of edge"].includes(error.source)
      ? {
        ...error,
        source: error.source === "limb scatter" ? "cloud tops" : error.source,
        degreesOfFreedom: SKYLINE_TAILS,
      }
      : error
  );
}

/** The errors of the dip from a window, from the rise and fall of cloud, from haze, and from other likely edges. */
function airErrors(
  fit: ConeFit,
  limb: Limb,
  { body, limbHeight, through = "auto", widths = HORIZON_WIDTHS }: AirOptions,
): DipError[] {
  const { reliefRad = 0, outsideSigmaRad = 0 } = limbHeight, { spreadRad = 0, oddsElsewhere = 0 } = limb.rivals ?? {};
  const sagRad = reliefRad * Math.min(spanOf(fit.points) / RELIEF_SPAN_RAD, 2) ** RELIEF_POWER;
  const contoursRad = reliefRad > 0 ? limb.profile?.contourSpreadRad ?? 0 : 0;
  // The edge's position already allows for contours that differ a little.
  const excessRad = Math.sqrt(Math.max(0, contoursRad ** 2 - edgeBowSigma(fit, limb) ** 2));
  const errors: DipError[] = [
    { source: "window", sigma: windowSigma(limb.shot, body, through) },
    { source: "cloud tops", sigma: sagRad && Math.abs(dipShiftOfBow(fit, ({ pxPerRad }) => sagRad * pxPerRad)) },
    // Every lens darkens its corners, and so sinks the ends of a haze that fades upward into a dark sky.
    { source: "haze", sigma: Math.hypot(outsideSigmaRad, excessRad), ...limb.hazeSections && { side: 1 } },
    { source: "choice of edge", sigma: Math.hypot(spreadRad, widths.unsureRad * oddsElsewhere) },
  ];
  return errors.map((error) => ({ ...error, degreesOfFreedom: HEAVY_TAILS }));
}
