// The horizon as it is seen from inside the haze: the sea, or a layer of cloud or haze some way below the camera.
import { type EdgeAppearance, SHARP_RAD } from "../../limb/edge_appearance.ts";

import { edgeAt, either, shareOfClimb, type Viewing } from "./edge_kinds.ts";
import type { LimbHeight } from "./visible_edge.ts";

/** How far real horizons bend from a cone, by what their pictures show. scripts/horizon/fit_widths.ts fits them. */
export interface HorizonWidths {
  /** How much the middle of 60° of even the smoothest layer stands over its ends. */
  readonly reliefRad: number;
  /** How much more, for each radian by which its points scatter about their cone. */
  readonly perScatter: number;
  /** The same for each radian of its blur, since uneven light moves a soft edge. */
  readonly perBlur: number;
  /** One sigma of the dip, where the chances are even that the horizon is somewhere else. */
  readonly unsureRad: number;
}

/** The mean height of the top of a layer of cloud, in 20 years of soundings (Wang, Rossow and Zhang, 2000). */
const CLOUD_TOP_M = 4000;
/** A level line of sight favours the higher of two layers, and haze is no cloud. So the mean is good only to this share. */
const CLIMATE_SHARE = 0.25;
/** Between these heights, the air in front of the sea's horizon comes to hide it. */
const SEA_FADES_M = [3500, 6500];
/** What passes for the sea is now and then a low coast, which rises by this much over 60° of horizon. */
const COAST_RAD = 0.05 * Math.PI / 180;

/** What a horizon is, how high it lies and how evenly. */
export function lowHorizon({ altitudeM, edge, isSmooth, scatterRad = 0 }: Viewing, widths: HorizonWidths): LimbHeight {
  const darkening = edge && isSmooth !== false ? seaDarkening(edge) : 0, blurRad = edge?.widthRad ?? 0;
  const reliefRad = Math.hypot(widths.reliefRad, widths.perScatter * scatterRad, widths.perBlur * blurRad);
  // A camera sees only the layers below it, which from low down lie halfway up on average. Their spread is that of
  // an exponential distribution that is cut off at the camera: three fifths of the mean.
  const topM = CLOUD_TOP_M * Math.tanh(altitudeM / (2 * CLOUD_TOP_M));
  const layer = (kind: "low-layer" | "cloud-deck" | "low-haze", heightM: number): LimbHeight => ({
    ...edgeAt(heightM, 15 + 0.6 * topM, kind),
    climateSigmaM: CLIMATE_SHARE * topM,
    reliefRad,
    mayReachEyeLevel: true,
  });
  if (darkening <= 0.07) {
    // Haze has no edge. Its steepest contour may lie on either side of the horizon, by about its own breadth.
    return blurRad < SHARP_RAD ? layer("cloud-deck", topM) : { ...layer("low-haze", topM), outsideSigmaRad: blurRad };
  }
  // A faint sea horizon is as often the top of a layer of haze.
  const seaOrLayer = layer("low-layer", topM / 2);
  const sea = { ...edgeAt(0, 15 + 0.015 * altitudeM, "sea"), reliefRad: COAST_RAD };
  return darkening > 0.2 ? either(sea, seaOrLayer, shareOfClimb(altitudeM, SEA_FADES_M)) : seaOrLayer;
}

/** The share by which red falls across a sharp edge that could be the sea, which is bluer than a daylit sky; else 0. */
function seaDarkening({ widthRad, body, sky }: EdgeAppearance): number {
  const darkening = 1 - body.red / sky.red, isBluer = body.blue / body.red > 1.03 * sky.blue / sky.red;
  return widthRad < SHARP_RAD && sky.blue > 0.9 * sky.red && isBluer && darkening < 0.7 ? darkening : 0;
}
