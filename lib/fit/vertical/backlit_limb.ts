// A limb with the Sun over it is not the one that is seen with the Sun behind.
//
// From above the haze, the stratosphere's aerosol throws sunlight forward, and ozone takes out the green of a low Sun.
// The green contour that is otherwise used then lies anywhere from 10 to 23 km. The blue one stays within 19 to 23 km,
// since the air itself scatters most of the blue. From below the haze, colour no longer tells the sea from the land.
import { rayThrough } from "../../camera/camera.ts";
import { angleOutside } from "../../limb/cone.ts";
import type { Limb } from "../../limb/limb.ts";
import { lookOf, SCALE_HEIGHT_M } from "../../limb/look.ts";
import type { Sighting } from "../../limb/vertical/sighting.ts";
import { clamp, median, rootMeanSquare } from "../../numeric/statistics.ts";
import { type ConeFit, spanOf } from "../cone_fit.ts";
import type { LimbHeight } from "../limb_height.ts";
import { type Bow, withMoreError } from "./vertical_dip.ts";

/** A bow, with all that is known of its edge. */
type Seen = Bow & { readonly limbHeight: LimbHeight };

/** Where a ray through the whole limb has a Rayleigh optical depth of 1 at 460 nm. */
const BLUE_UNIT_DEPTH_M = 19_500;
/** A Sun on the horizontal lights the lower air less, which lifts the contour by this. It falls off with its elevation. */
const LOW_SUN_LIFT_M = 2000, LOW_SUN_RAD = 0.09;
/** Where aerosol outshines the air, every colour ends at the top of its layer. */
const AEROSOL_TOP_M = 22_500;
/** The green contour lies this far under the blue in clean air, and this far when aerosol rules. */
const CLEAN_GAP_M = 5500, DUSTY_GAP_M = 1500;
/** The layer's height varies with the latitude, and a camera's blue with its filter. */
const BLUE_SIGMA_M = 1600;
/** Where no blue contour can be read, the edge may also be the band of red light beneath it. */
const ANY_CONTOUR = { value: 15_000, sigma: 5000, source: "haze against the Sun" };
/** Aerosol throws little light further aside than this. */
const FORWARD_RAD = 0.6;
/** From lower down, the blue contour is too near the level of the eye. */
const ABOVE_THE_BLUE_M = 25_000;
/** How much the height of the traced edge changes between the Sun's azimuth and the ends of the limb. */
const SAG_M = 1500;
/** Hills and cloud tops at the horizon of a summit are rougher than this. */
const SMOOTH_RAD = 4e-4;
/** From higher up, the sea's horizon is nearly always lost behind haze. */
const SEA_IN_VIEW_M = 4000;

/** A bow whose edge is judged again, if the Sun was sighted over it. */
export function backlit<B extends Seen>(bow: B, limb: Limb): B {
  const sun = limb.sightings?.find(({ source }) => source === "sun"), altitudeM = limb.shot.viewpoint.altitudeM?.value;
  if (!sun || !altitudeM || sun.elevationRad > FORWARD_RAD) return bow;
  const { source } = bow.limbHeight.heightM;
  if (source === "Rayleigh haze") return backlitHaze(bow, { limb, sun, altitudeM });
  if (source !== "land or a cloud deck" || altitudeM > SEA_IN_VIEW_M || !isSmoothAndDark(bow, limb)) return bow;
  const heightM = {
    value: 0.1 * altitudeM,
    sigma: 15 + 0.2 * altitudeM,
    source: "the sea or a level layer, against the Sun",
  };
  return { ...bow, limbHeight: { ...bow.limbHeight, heightM } };
}

function backlitHaze<B extends Seen>(
  bow: B,
  { limb, sun, altitudeM }: { limb: Limb; sun: Sighting; altitudeM: number },
): B {
  const usual = bow.limbHeight;
  const ray = sun.at.length === 3 ? sun.at : rayThrough(limb.shot.camera, sun.at);
  // A rough dip will do to turn small angles into heights, which go as its square.
  const dipRad = Math.max(0.02, angleOutside(bow.cone, ray) - sun.elevationRad);
  const perRadM = 2 * Math.max(altitudeM - BLUE_UNIT_DEPTH_M, SCALE_HEIGHT_M) / dipRad;
  const bend = SAG_M / perRadM / (1 - Math.cos(spanOf(bow.points) / 2));
  const bent = withMoreError(bow, "edge position", bend);

  const profile = limb.profile!, blue = profile.channels[2];
  const blueRad = blue && altitudeM > ABOVE_THE_BLUE_M
    ? lookOf({ ...limb, profile: { ...profile, channels: [blue] } }, pxPerRadOf(bow))?.unitDepthRad
    : undefined;
  if (blueRad === undefined) return { ...bent, limbHeight: { ...usual, heightM: ANY_CONTOUR } };
  const cleanM = BLUE_UNIT_DEPTH_M + LOW_SUN_LIFT_M * Math.exp(-Math.max(0, sun.elevationRad) / LOW_SUN_RAD);
  const dustiness = clamp((CLEAN_GAP_M - (blueRad - usual.outsideRad) * perRadM) / (CLEAN_GAP_M - DUSTY_GAP_M), 0, 1);
  const value = cleanM + dustiness * (AEROSOL_TOP_M - cleanM);
  const heightM = { value, sigma: BLUE_SIGMA_M, source: "blue haze against the Sun" };
  const tanDip = Math.tan(Math.atan(bow.tanDip) + usual.outsideRad - blueRad);
  return { ...bent, tanDip, limbHeight: { ...usual, heightM, outsideRad: blueRad } };
}

function isSmoothAndDark(fit: ConeFit, limb: Limb): boolean {
  const roughnessRad = rootMeanSquare(fit.points.map(({ residualPx, pxPerRad }) => residualPx / pxPerRad));
  return roughnessRad < SMOOTH_RAD && (lookOf(limb, pxPerRadOf(fit))?.skyRatio ?? 0) > 1;
}

function pxPerRadOf({ points }: ConeFit): number {
  return median(points.map(({ pxPerRad }) => pxPerRad));
}
