// What is seen as the edge of the Earth, and how high it is. Every height comes from the physics of the atmosphere,
// and none from the size of the planet. docs/method.md has the table.
import { clamp } from "../../numeric/statistics.ts";
import { type EdgeAppearance, NIGHT_EXPOSURE, SCALE_HEIGHT_M, SHARP_RAD } from "../../limb/edge_appearance.ts";
import { ABOVE_THE_AIR_M, ABOVE_THE_HAZE_M } from "../../limb/vantage.ts";
import type { EdgeKind, LimbHeight } from "./visible_edge.ts";

/** Where and how a limb was seen. */
export interface Viewing {
  readonly altitudeM: number;
  /** The distance to the limb, as the photo itself implies it. */
  readonly rangeM: number;
  /** Exposure value at ISO 100, if EXIF gives it. */
  readonly exposureValue?: number;
  readonly edge?: EdgeAppearance;
  /** The dip of the traced curve, as its curvature gives it. */
  readonly dipRad: number;
  /** Whether the detector was unsure of it. */
  readonly isDoubtful: boolean;
  /** Whether it is as even as the sea's horizon. */
  readonly isSmooth?: boolean;
}

/** The height at which a ray through the whole limb has a Rayleigh optical depth of 1 in a camera's green, 535 nm. */
const GREEN_UNIT_DEPTH_M = 14_800;
/** The scale height of the air there, at 217 K. */
const STRATOSPHERE_SCALE_M = 6400;
/** Real frames from 22 km are bent by so many times as much as their colours show. */
const NEAR_BEND_GAIN = 3;
/** A photo with more than this exposure value, at ISO 100, was taken in daylight. */
const DAY_EXPOSURE = 10;
/** Beyond a lit limb, space is darker than this share of the body. */
const BLACK_SKY_RATIO = 0.4;
/** From higher up, the sea's horizon lies behind so much air that it cannot be much darker than the sky. */
const SEA_SHOWS_BELOW_M = 5000;

const DEGREE = Math.PI / 180;
/**
 * How much the middle of 60° of horizon stands over its ends. Cloud tops differ by 500 m or so at the 200 km that the air
 * lets one see, and hills by as much for their distance. What passes for the sea is now and then a coast. From above the
 * haze the layers are smoother, and three times as far off.
 */
const RELIEF_RAD = { cloud: 0.15 * DEGREE, sea: 0.05 * DEGREE, haze: 0.02 * DEGREE };

/** The height of the Earth's limb as one photo shows it. */
export function earthLimbHeight(viewing: Viewing): LimbHeight {
  const { altitudeM, dipRad, isDoubtful } = viewing;
  if (altitudeM > ABOVE_THE_AIR_M) return { ...fromAbove(viewing), ...airlessFromSpace(viewing) };
  const height = altitudeM < ABOVE_THE_HAZE_M
    ? fromInside(viewing)
    : { reliefRad: RELIEF_RAD.haze, ...fromAbove(viewing) };
  if (!isDoubtful) return height;
  // From inside the air, a faint edge may be a contour of haze or a nearer bank of cloud, at any dip.
  const outsideSigmaRad = Math.hypot(height.outsideSigmaRad ?? 0, 0.5 * dipRad, 0.02);
  return { ...height, outsideSigmaRad, isAirless: altitudeM > SEA_SHOWS_BELOW_M && looksNear(viewing) };
}

/** Whether a lit edge has no rim of blue where a scale height would have been seen, and if so whether it ends in black. */
function airlessFromSpace(
  { edge, rangeM, isDoubtful, exposureValue = Infinity }: Viewing,
): Pick<LimbHeight, "isAirless" | "isRuledOut"> {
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

/** By day, 100 km of air makes any ground pale and no warmer than the sky, and the sky just over it is never dark. */
function looksNear({ edge, exposureValue = Infinity }: Viewing): boolean {
  if (!edge || edge.widthRad > SHARP_RAD || exposureValue < DAY_EXPOSURE) return false;
  const { body, sky, skyRatio } = edge, isDaylit = sky.blue > 0.95 * sky.red;
  return skyRatio < 0.5 || (isDaylit && (skyRatio > 2 || body.red > 1.4 * body.blue));
}

function fromInside({ altitudeM, edge, isSmooth }: Viewing): LimbHeight {
  const darkening = edge && isSmooth !== false ? seaDarkening(edge) : 0;
  // Even a sea horizon may be a low coast or a bank of fog. A faint one is as often the top of a layer of haze.
  if (darkening > 0.2 && altitudeM < SEA_SHOWS_BELOW_M) {
    return { ...at(0, 15 + 0.015 * altitudeM, "sea"), reliefRad: RELIEF_RAD.sea };
  }
  const layer = (share: number, spread: number, kind: EdgeKind, reliefRad: number): LimbHeight => ({
    ...at(share * altitudeM, 15 + spread * altitudeM, kind),
    climateSigmaM: 0.08 * altitudeM,
    reliefRad,
    mayReachEyeLevel: true,
  });
  if (darkening > 0.07) return layer(0.2, 0.18, "low-layer", RELIEF_RAD.sea);
  if (!edge || edge.widthRad < SHARP_RAD) return layer(0.35, 0.22, "cloud-deck", RELIEF_RAD.cloud);
  // Haze has no edge. Its steepest contour may lie on either side of the horizon, by about its own breadth.
  return { ...layer(0.3, 0.2, "low-haze", RELIEF_RAD.cloud), outsideSigmaRad: 0.01 + edge.widthRad };
}

/** The share by which red falls across a sharp edge that could be the sea, which is bluer than a daylit sky; else 0. */
function seaDarkening({ widthRad, body, sky }: EdgeAppearance): number {
  const darkening = 1 - body.red / sky.red, isBluer = body.blue / body.red > 1.03 * sky.blue / sky.red;
  return widthRad < SHARP_RAD && sky.blue > 0.9 * sky.red && isBluer && darkening < 0.7 ? darkening : 0;
}

function fromAbove({ altitudeM, rangeM, exposureValue, edge }: Viewing): LimbHeight {
  // By eye, people put the horizon anywhere from the clouds to the top of the blue.
  if (!edge) return at(Math.min(12_000, 0.35 * altitudeM), Math.min(8000, 0.2 * altitudeM), "unseen");
  const glow = altitudeM > 130_000 && glowOf(edge, exposureValue);
  if (glow) return glow;
  const isSharp = altitudeM < ABOVE_THE_AIR_M
    ? edge.widthRad < SHARP_RAD
    : edge.widthRad * rangeM < 0.25 * SCALE_HEIGHT_M;
  if (isSharp || edge.skyRatio > 1) return at(8000, 4000, "cloud-tops");
  if (edge.unitDepthRad === undefined) {
    return at(Math.min(26_000, 0.7 * altitudeM), Math.min(9000, 0.2 * altitudeM), "overexposed-haze");
  }
  // Aerosol, ozone and the camera's tone curve each move the contour by a fraction of a scale height.
  const unclean = altitudeM < ABOVE_THE_AIR_M ? uncleanness(edge) : 0;
  const haze = at(unitDepthHeightM(altitudeM), 2500 + 3000 * unclean, "rayleigh-haze");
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
    return isGlow ? at(35_000, 35_000, "airglow-base") : undefined;
  }
  if (blue >= (isNight ? 0.97 : 0.75) * Math.max(red, green)) return undefined;
  if (green > 1.2 * red) return at(105_000, 18_000, "aurora");
  if (isNight) return at(98_000, 10_000, "airglow");
  return exposureValue === undefined ? at(55_000, 35_000, "airglow-or-twilight") : at(14_000, 7000, "twilight");
}

/** A camera just above the haze has less of it on the near side of the limb, so the contour lies lower. */
function unitDepthHeightM(altitudeM: number): number {
  let heightM = GREEN_UNIT_DEPTH_M;
  for (let iteration = 0; iteration < 4; iteration++) {
    // tanh(1.2 x) is erf(x) to 0.02.
    const shareOfPath = (1 + Math.tanh(1.2 * Math.sqrt((altitudeM - heightM) / STRATOSPHERE_SCALE_M))) / 2;
    heightM = GREEN_UNIT_DEPTH_M + STRATOSPHERE_SCALE_M * Math.log(shareOfPath);
  }
  return heightM;
}

function at(value: number, sigma: number, kind: EdgeKind): LimbHeight {
  return { kind, heightM: { value, sigma, source: EDGE_NAMES[kind] }, outsideRad: 0 };
}

const EDGE_NAMES: Record<EdgeKind, string> = {
  "sea": "sea horizon",
  "low-layer": "the sea or a layer of haze",
  "cloud-deck": "land or a cloud deck",
  "low-haze": "haze below the camera",
  "unseen": "cloud or haze",
  "cloud-tops": "cloud tops or the top of the troposphere",
  "rayleigh-haze": "Rayleigh haze",
  "overexposed-haze": "overexposed haze",
  "airglow": "airglow",
  "aurora": "airglow or aurora",
  "airglow-base": "the ground or the base of the airglow",
  "airglow-or-twilight": "airglow or twilight",
  "twilight": "twilight",
};
