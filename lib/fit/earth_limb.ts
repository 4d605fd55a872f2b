// What is seen as the edge of the Earth, and how high it is. Every height comes from the physics of the atmosphere,
// and none from the size of the planet. docs/method.md has the table.
import { clamp } from "../numeric/statistics.ts";
import { type LimbLook, NIGHT_EXPOSURE, SCALE_HEIGHT_M } from "../limb/look.ts";
import type { LimbHeight } from "./limb_height.ts";

/** Where and how a limb was seen. */
export interface Viewing {
  readonly altitudeM: number;
  /** The distance to the limb, as the photo itself implies it. */
  readonly rangeM: number;
  /** Exposure value at ISO 100, if EXIF gives it. */
  readonly exposureValue?: number;
  readonly look?: LimbLook;
  /** The dip of the traced curve, as its curvature gives it. */
  readonly dipRad: number;
  /** Whether the detector was unsure of it. */
  readonly isDoubtful: boolean;
}

/** The height at which a ray through the whole limb has a Rayleigh optical depth of 1 at 550 nm. */
const GREEN_UNIT_DEPTH_M = 14_000;
/** Below this the camera is inside the haze, and looks at whatever ends the view. */
const ABOVE_THE_HAZE_M = 17_000;
const IN_THE_AIR_M = 60_000;
/** A sharper edge than this is not haze, which is blurred by a scale height at a range of several hundred km. */
const SHARP_RAD = 0.0025;

/** The height of the Earth's limb as one photo shows it. */
export function earthLimbHeight(viewing: Viewing): LimbHeight {
  const { altitudeM, dipRad, isDoubtful } = viewing,
    height = altitudeM < ABOVE_THE_HAZE_M ? fromInside(viewing) : fromAbove(viewing);
  if (altitudeM > IN_THE_AIR_M) return { ...height, isAirless: showsNoAir(viewing) };
  if (!isDoubtful) return height;
  // From inside the air, a faint edge may be a contour of haze or a nearer bank of cloud, at any dip.
  return { ...height, outsideSigmaRad: Math.hypot(height.outsideSigmaRad ?? 0, 0.5 * dipRad, 0.02) };
}

/** Whether a lit edge ends in black with no rim of blue, where a scale height would have been seen. */
function showsNoAir({ look, rangeM, exposureValue = Infinity }: Viewing): boolean {
  if (!look || look.skyRatio > 0.25 || exposureValue < NIGHT_EXPOSURE) return false;
  const scaleHeightRad = SCALE_HEIGHT_M / rangeM;
  return look.widthRad < 0.5 * scaleHeightRad && Math.abs(look.blueRimRad ?? 0) < 0.1 * scaleHeightRad;
}

function fromInside({ altitudeM, look }: Viewing): LimbHeight {
  const darkening = look ? seaDarkening(look) : 0;
  // Even a sea horizon may be a low coast or a bank of fog. A faint one is as often the top of a layer of haze.
  if (darkening > 0.2) return at(0, 15 + 0.015 * altitudeM, "sea horizon");
  if (darkening > 0.07) return at(0.2 * altitudeM, 15 + 0.18 * altitudeM, "the sea or a layer of haze");
  const isSharp = !look || look.widthRad < SHARP_RAD;
  if (isSharp) return at(0.35 * altitudeM, 15 + 0.22 * altitudeM, "land or a cloud deck");
  // Haze has no edge. Its steepest contour may lie on either side of the horizon, by about its own breadth.
  const outsideSigmaRad = 0.01 + look.widthRad;
  return { ...at(0.3 * altitudeM, 15 + 0.2 * altitudeM, "haze below the camera"), outsideSigmaRad };
}

/** The share by which red falls across a sharp edge that could be the sea, which is bluer than a daylit sky; else 0. */
function seaDarkening({ widthRad, body, sky }: LimbLook): number {
  const darkening = 1 - body.red / sky.red, isBluer = body.blue / body.red > 1.03 * sky.blue / sky.red;
  return widthRad < SHARP_RAD && sky.blue > 0.9 * sky.red && isBluer && darkening < 0.7 ? darkening : 0;
}

function fromAbove({ altitudeM, rangeM, exposureValue, look }: Viewing): LimbHeight {
  // By eye, people put the horizon anywhere from the clouds to the top of the blue.
  if (!look) return at(Math.min(12_000, 0.35 * altitudeM), Math.min(8000, 0.2 * altitudeM), "cloud or haze");
  const glow = altitudeM > 130_000 && glowOf(look, exposureValue);
  if (glow) return glow;
  const isSharp = altitudeM < IN_THE_AIR_M ? look.widthRad < SHARP_RAD : look.widthRad * rangeM < 0.25 * SCALE_HEIGHT_M;
  if (isSharp || look.skyRatio > 1) return at(8000, 4000, "cloud tops or the top of the troposphere");
  if (look.unitDepthRad === undefined) {
    return at(Math.min(26_000, 0.7 * altitudeM), Math.min(9000, 0.2 * altitudeM), "overexposed haze");
  }
  // Aerosol, ozone and the camera's tone curve each move the contour by a fraction of a scale height.
  const haze = at(unitDepthHeightM(altitudeM), 2500, "Rayleigh haze");
  // From just above the haze its contours are broad and nearly level, and uneven light bends them.
  const nearness = clamp((GREEN_UNIT_DEPTH_M + 2 * SCALE_HEIGHT_M - altitudeM) / SCALE_HEIGHT_M, 0, 1);
  return { ...haze, outsideRad: look.unitDepthRad, outsideSigmaRad: 0.6 * nearness * look.widthRad };
}

/** Scattered light, from the sun or the moon, is blue or white. Light that the air gives off has little blue. */
function glowOf({ body, sky, skyRatio }: LimbLook, exposureValue?: number): LimbHeight | undefined {
  const [red, green, blue] = [body.red - sky.red, body.green - sky.green, body.blue - sky.blue];
  const isNight = exposureValue !== undefined && exposureValue < NIGHT_EXPOSURE;
  // The dark side of an edge by night is the ground against the glow, or the underside of the glow itself.
  if (skyRatio > 1) {
    const isGlow = isNight || sky.blue < 0.6 * Math.max(sky.red, sky.green);
    return isGlow ? at(35_000, 35_000, "the ground or the base of the airglow") : undefined;
  }
  if (blue >= (isNight ? 0.97 : 0.75) * Math.max(red, green)) return undefined;
  if (green > 1.2 * red) return at(105_000, 18_000, "airglow or aurora");
  if (isNight) return at(98_000, 10_000, "airglow");
  return exposureValue === undefined ? at(55_000, 35_000, "airglow or twilight") : at(14_000, 7000, "twilight");
}

/** A camera just above the haze has less of it on the near side of the limb, so the contour lies lower. */
function unitDepthHeightM(altitudeM: number): number {
  let heightM = GREEN_UNIT_DEPTH_M;
  for (let iteration = 0; iteration < 4; iteration++) {
    // tanh(1.2 x) is erf(x) to 0.02.
    const shareOfPath = (1 + Math.tanh(1.2 * Math.sqrt((altitudeM - heightM) / SCALE_HEIGHT_M))) / 2;
    heightM = GREEN_UNIT_DEPTH_M + SCALE_HEIGHT_M * Math.log(shareOfPath);
  }
  return heightM;
}

function at(value: number, sigma: number, source: string): LimbHeight {
  return { heightM: { value, sigma, source }, outsideRad: 0 };
}
