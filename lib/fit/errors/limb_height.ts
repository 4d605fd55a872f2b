import type { Quantity } from "../../io/quantity.ts";
import type { Limb } from "../../limb/limb.ts";
import { distancesOf, mayBeWindow } from "../../limb/window.ts";
import { median, robustSigma, rootMeanSquare } from "../../numeric/statistics.ts";
import type { Body } from "../body.ts";
import { type ConeFit, spanOf } from "../cone/cone_fit.ts";
import { earthLimbHeight } from "./earth_limb.ts";
import { appearanceOf, type EdgeAppearance } from "../../limb/edge_appearance.ts";
import type { HorizonWidths } from "./low_horizon.ts";
import type { LimbHeight } from "./visible_edge.ts";

/** Cloud tops 50 m high at 200 km are rougher than this. */
const SEA_ROUGHNESS_RAD = 1.5e-4;
const TRACE_NOISE_PX = 0.2;

/** The height of the limb: as given, or from the body's air and the look of the edge. */
export function limbHeightOf(
  fit: ConeFit,
  limb: Limb,
  { body, given, widths }: { body: Body; given?: Quantity; widths?: HorizonWidths },
): LimbHeight {
  const known = given
    ? { value: given.value, sigma: given.sigma ?? 0.1 * Math.abs(given.value), source: "given" }
    : body.limbHeightM
    ? { value: body.limbHeightM[0], sigma: body.limbHeightM[1], source: `the usual haze or cloud of ${body.name}` }
    : { value: 0, sigma: 0, source: "the surface" };
  const pxPerRad = median(fit.points.map((point) => point.pxPerRad)), edge = appearanceOf(limb, pxPerRad);
  if (!body.hasEarthAir) return { heightM: known, outsideRad: edge && !given ? toneShiftRad(edge) : 0 };

  const { viewpoint, exif } = limb.shot, { cone } = fit;
  const distances = distancesOf(cone, viewpoint), isEven = isSmooth(fit, pxPerRad);
  const height = earthLimbHeight({
    ...distances,
    scatterRad: rootMeanSquare(fit.points.map(({ residualPx, pxPerRad }) => residualPx / pxPerRad)),
    isDoubtful: limb.doubt !== undefined,
    exposureValue: exif.exposureValue,
    edge,
    isSmooth: isEven,
  }, widths);
  if (given) {
    // Cloud of a known height still rises and falls, but an even edge does so by no more than it stands over the sea.
    const mostRad = isEven ? (Math.abs(known.value) + known.sigma) / distances.rangeM : Infinity;
    return { heightM: known, outsideRad: 0, reliefRad: height.reliefRad && Math.min(height.reliefRad, mostRad) };
  }
  const isWindow = mayBeWindow(limb, { cone, spanRad: spanOf(fit.points), pxPerRad });
  return isWindow ? { ...height, isAirless: true, isWindow } : height;
}

/** Whether a limb is as even as the sea's. Unlike the residuals, their bends do not count the smooth error of a lens. */
function isSmooth({ points }: ConeFit, pxPerRad: number): boolean {
  const lag = Math.ceil(points.length / 20), residualsPx = points.map(({ residualPx }) => residualPx);
  const bendsPx = residualsPx.slice(lag, -lag).map((px, i) => px - (residualsPx[i] + residualsPx[i + 2 * lag]) / 2);
  return robustSigma(bendsPx) < Math.hypot(SEA_ROUGHNESS_RAD * pxPerRad, TRACE_NOISE_PX);
}

/** A tone curve lifts the dark side of a blurred edge, and so moves its steepest point that way. Linear files do not. */
function toneShiftRad({ widthRad, skyRatio }: EdgeAppearance): number {
  return 0.4 * widthRad * (1 - 2 / (skyRatio + 1));
}
