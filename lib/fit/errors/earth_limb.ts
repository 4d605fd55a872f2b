// What is seen as the edge of the Earth, and how high it is. Every height comes from the physics of the atmosphere,
// and none from the size of the planet. docs/method.md has the table.
import { clamp } from "../../numeric/statistics.ts";
import { type EdgeAppearance, NIGHT_EXPOSURE, SCALE_HEIGHT_M, SHARP_RAD } from "../../limb/edge_appearance.ts";
import { ABOVE_THE_AIR_M, ABOVE_THE_HAZE_M } from "../../limb/vantage.ts";
import { edgeAt, either, shareOfClimb, type Viewing } from "./edge_kinds.ts";
import { HORIZON_WIDTHS } from "./horizon_widths.ts";
import { type HorizonWidths, lowHorizon } from "./low_horizon.ts";
import type { LimbHeight } from "./visible_edge.ts";

/** The height at which a ray through the whole limb has a Rayleigh optical depth of 1 in a camera's green, 535 nm. */
const GREEN_UNIT_DEPTH_M = 14_800;
/** The scale height of the air there, at 217 K. */
const STRATOSPHERE_SCALE_M = 6400;
/** Real frames from 22 km are bent by so many times as much as their colours show. */
const NEAR_BEND_GAIN = 3;
/** Beyond a lit limb, space is darker than this share of the body. */
const BLACK_SKY_RATIO = 0.4;
/** The heights over which a camera rises out of the haze, out of the air, and over the airglow. */
export const LEAVES_HAZE_M = [12_000, 20_000];
const LEAVES_AIR_M = [45_000, 80_000], CLEARS_GLOW_M = [100_000, 160_000];
/**
 * How much the middle of 60° of horizon stands over its ends. Cloud tops differ by 500 m or so at the 200 km that the air
 * lets one see. From above the haze the layers are smoother, and three times as far off.
 */
const RELIEF_RAD = { cloud: 0.15 * Math.PI / 180, haze: 0.02 * Math.PI / 180 };
/** No layer of the air is blurred over this height, and no lens in use blurs it over this angle. A sunset sky is. */
const BROADEST = { m: 5 * SCALE_HEIGHT_M, rad: 0.015 };
/** An edge that is seen below the eye is below it, so one sigma of its height is at most this share of the way up. */
const MOST_OF_GAP = 0.65;
/** A faint edge over the haze may be a nearer bank of cloud, which is bent by about this much. */
const NEARER_BANK_RAD = 0.04;

/** The height of the Earth's limb as one photo shows it. Each reading gives way to the next over a range of heights. */
export function earthLimbHeight(viewing: Viewing, widths: HorizonWidths = HORIZON_WIDTHS): LimbHeight {
  const { altitudeM, edge, exposureValue } = viewing;
  const layer = either(lowHorizon(viewing, widths), fromStratosphere(viewing), shareOfClimb(altitudeM, LEAVES_HAZE_M));
  const { heightM } = layer, mostM = Math.max(15, MOST_OF_GAP * (altitudeM - heightM.value));
  const inAir = { ...layer, heightM: { ...heightM, sigma: Math.min(heightM.sigma, mostM) } };
  const inSpace = fromAbove(viewing, true), glow = edge && glowOf(edge, exposureValue);
  const above = either(inSpace, glow ?? inSpace, glow ? shareOfClimb(altitudeM, CLEARS_GLOW_M) : 0);
  return {
    ...either(inAir, above, shareOfClimb(altitudeM, LEAVES_AIR_M)),
    ...altitudeM > ABOVE_THE_AIR_M
      ? airlessFromSpace(viewing)
      : altitudeM < ABOVE_THE_HAZE_M && airlessFromAir(viewing),
  };
}

function fromStratosphere(viewing: Viewing): LimbHeight {
  const height = { reliefRad: RELIEF_RAD.haze, ...fromAbove(viewing, false) };
  if (!viewing.isDoubtful) return height;
  return { ...height, outsideSigmaRad: Math.hypot(height.outsideSigmaRad ?? 0, NEARER_BANK_RAD) };
}

/** From inside the air, a sharp edge of black that is not plainly a horizon is the frame of a window. */
function airlessFromAir({ edge, isDoubtful }: Viewing): Pick<LimbHeight, "isAirless"> {
  const isBlack = edge && edge.widthRad < SHARP_RAD && edge.skyRatio < BLACK_SKY_RATIO;
  return isDoubtful && isBlack ? { isAirless: true } : {};
}

/** Whether a lit edge has no rim of blue where a scale height would have been seen, and if so whether it ends in black. */
function airlessFromSpace(
  { edge, rangeM, isDoubtful, exposureValue = Infinity }: Viewing,
): Pick<LimbHeight, "isAirless" | "isRuledOut"> {
  const isTooBroad = edge && edge.widthRad > Math.max(BROADEST.rad, BROADEST.m / rangeM);
  if (edge && (isTooBroad || isWarmAndSolid(edge))) return { isAirless: true, isRuledOut: true };
  // Against the red of twilight, cloud tops do stand out sharply.
  if (!edge || exposureValue < NIGHT_EXPOSURE || glowOf(edge)) return {};
  const scaleHeightRad = SCALE_HEIGHT_M / rangeM, isSharp = edge.widthRad < 0.5 * scaleHeightRad;
  if (edge.skyRatio > BLACK_SKY_RATIO && edge.widthRad < 0.25 * scaleHeightRad) {
    return { isAirless: true, isRuledOut: true };
  }
  const isBlurredPaint = isDoubtful && edge.blueRimRad !== undefined && !(edge.blueRimRad > 0.1 * edge.widthRad);
  const hasNoRim = Math.abs(edge.blueRimRad ?? 0) < 0.1 * scaleHeightRad;
  return { isAirless: isBlurredPaint || (isSharp && hasNoRim) };
}

/** Warm light at the Earth's limb is a thin glow over the dark. A face or a lamp is as warm and as bright further in. */
function isWarmAndSolid({ body, skyRatio, depthRatio, blueRimRad = Infinity, widthRad }: EdgeAppearance): boolean {
  return skyRatio < 1 && body.blue < 0.85 * body.red && depthRatio > 0.9 && blueRimRad < 0.1 * widthRad;
}

function fromAbove({ altitudeM, rangeM, edge }: Viewing, isInSpace: boolean): LimbHeight {
  // By eye, people put the horizon anywhere from the clouds to the top of the blue.
  if (!edge) return edgeAt(Math.min(12_000, 0.35 * altitudeM), Math.min(8000, 0.2 * altitudeM), "unseen");
  const isSharp = isInSpace ? edge.widthRad * rangeM < 0.25 * SCALE_HEIGHT_M : edge.widthRad < SHARP_RAD;
  if (isSharp || edge.skyRatio > 1) return edgeAt(8000, 4000, "cloud-tops");
  if (edge.unitDepthRad === undefined) {
    return edgeAt(Math.min(26_000, 0.7 * altitudeM), Math.min(9000, 0.2 * altitudeM), "overexposed-haze");
  }
  // Aerosol, ozone and the camera's tone curve each move the contour by a fraction of a scale height.
  const unclean = isInSpace ? 0 : uncleanness(edge);
  const haze = edgeAt(unitDepthHeightM(altitudeM), 2500 + 3000 * unclean, "rayleigh-haze");
  // From just above the haze its contours are broad and nearly level, and uneven light bends them.
  const nearness = clamp((GREEN_UNIT_DEPTH_M + 2 * SCALE_HEIGHT_M - altitudeM) / SCALE_HEIGHT_M, 0, 1);
  // The Earth's shadow, too, climbs along a horizon that is lit from the side.
  const relief = unclean > 0 && { reliefRad: RELIEF_RAD.haze + unclean * (RELIEF_RAD.cloud - RELIEF_RAD.haze) };
  const bendRad = Math.min(edge.widthRad, NEAR_BEND_GAIN * (edge.unevennessRad ?? Infinity));
  return { ...haze, ...relief, outsideRad: edge.unitDepthRad, outsideSigmaRad: nearness * bendRad };
}

/**
 * In clean air under a high sun, blue reaches about a width of the edge beyond red. A low sun, or aerosol that is lit
 * from behind, whitens the top of the haze and moves its contours by kilometres. This runs from 0 to 1 as it does.
 */
function uncleanness({ blueRimRad, widthRad }: EdgeAppearance): number {
  return blueRimRad === undefined ? 0 : clamp((0.65 - blueRimRad / widthRad) / 0.35, 0, 1) || 0;
}

/** Scattered light, from the sun or the moon, is blue or white. Light that the air gives off has little blue. */
function glowOf({ body, sky, skyRatio }: EdgeAppearance, exposureValue?: number): LimbHeight | undefined {
  const [red, green, blue] = [body.red - sky.red, body.green - sky.green, body.blue - sky.blue];
  const isNight = exposureValue !== undefined && exposureValue < NIGHT_EXPOSURE;
  // The dark side of an edge by night is the ground against the glow, or the underside of the glow itself.
  if (skyRatio > 1) {
    const isGlow = isNight || sky.blue < 0.6 * Math.max(sky.red, sky.green);
    return isGlow ? edgeAt(35_000, 35_000, "airglow-base") : undefined;
  }
  if (blue >= (isNight ? 0.97 : 0.75) * Math.max(red, green)) return undefined;
  if (green > 1.2 * red) return edgeAt(105_000, 18_000, "aurora");
  if (isNight) return edgeAt(98_000, 10_000, "airglow");
  return exposureValue === undefined ? edgeAt(55_000, 35_000, "airglow-or-twilight") : edgeAt(14_000, 7000, "twilight");
}

/** A camera near the top of the haze has less of it on the near side of the limb, so the contour lies lower. */
function unitDepthHeightM(altitudeM: number): number {
  let [lowM, highM] = [0, Math.min(altitudeM, GREEN_UNIT_DEPTH_M)];
  while (highM - lowM > 0.01) {
    // tanh(1.2 x) is erf(x) to 0.02.
    const heightM = (lowM + highM) / 2;
    const shareOfPath = (1 + Math.tanh(1.2 * Math.sqrt((altitudeM - heightM) / STRATOSPHERE_SCALE_M))) / 2;
    if (shareOfPath * Math.exp((GREEN_UNIT_DEPTH_M - heightM) / STRATOSPHERE_SCALE_M) > 1) lowM = heightM;
    else highM = heightM;
  }
  return highM;
}
