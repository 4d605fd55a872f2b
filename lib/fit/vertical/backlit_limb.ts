// A limb with the Sun over it is not the one that is seen with the Sun behind.
//
// From above the haze, the stratosphere's aerosol throws sunlight forward, and ozone takes out the green of a low Sun.
// The green contour that is otherwise used then lies anywhere from 10 to 23 km. The blue one stays within 19 to 23 km,
// since the air itself scatters most of the blue. From below the haze, colour no longer tells the sea from the land.
import { rayThrough } from "../../camera/camera.ts";
import { linearFromSrgb } from "../../image/raster.ts";
import { angleOutside } from "../../limb/cone.ts";
import type { Limb, LimbProfile } from "../../limb/limb.ts";
import { appearanceOf, SCALE_HEIGHT_M } from "../../limb/edge_appearance.ts";
import type { Sighting } from "../../limb/vertical/sighting.ts";
import { clamp, indexOfMax, median, rootMeanSquare } from "../../numeric/statistics.ts";
import { type ConeFit, spanOf } from "../cone/cone_fit.ts";
import type { LimbHeight } from "../errors/visible_edge.ts";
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
/** The edges that have lit blue haze over them. */
const LIT_FROM_ABOVE = ["Rayleigh haze", "overexposed haze", "cloud tops or the top of the troposphere"];
/** From lower down, the blue contour is too near the level of the eye. */
const ABOVE_THE_BLUE_M = 25_000;
/** How much the height of the traced edge changes between the Sun's azimuth and that far aside. */
const SAG_M = 1500;
/** Hills and cloud tops at the horizon of a summit are rougher than this. */
const SMOOTH_RAD = 4e-4;
/** From higher up, the sea's horizon is nearly always lost behind haze. */
const SEA_IN_VIEW_M = 4000;
/** The peak of a colour is sought from this far inside the traced points: two and a half widths of the edge. */
const INNER_SAMPLES = 10;
const CLIPPED = 0.98, FADED = 0.45;

/** A bow whose edge is judged again, if the Sun was sighted over it. */
export function backlit<B extends Seen>(bow: B, limb: Limb): B {
  const sun = limb.sightings?.find(({ source }) => source === "sun"), altitudeM = limb.shot.viewpoint.altitudeM?.value;
  if (!sun || !altitudeM || sun.elevationRad > FORWARD_RAD) return bow;
  const { source } = bow.limbHeight.heightM;
  if (LIT_FROM_ABOVE.includes(source)) return backlitHaze(bow, { limb, sun, altitudeM });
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
  const bend = SAG_M / perRadM / (1 - Math.cos(Math.max(spanOf(bow.points) / 2, FORWARD_RAD)));
  const bent = withMoreError(bow, "edge position", bend);

  const [greenRad, blueRad] = [1, 2].map((channel) => unitDepthOf(limb.profile!, channel));
  if (blueRad === undefined || altitudeM < ABOVE_THE_BLUE_M) {
    return usual.heightM.source === "Rayleigh haze"
      ? { ...bent, limbHeight: { ...usual, heightM: ANY_CONTOUR } }
      : bent;
  }
  const cleanM = BLUE_UNIT_DEPTH_M + LOW_SUN_LIFT_M * Math.exp(-Math.max(0, sun.elevationRad) / LOW_SUN_RAD);
  const gapM = greenRad === undefined ? (CLEAN_GAP_M + DUSTY_GAP_M) / 2 : (blueRad - greenRad) * perRadM;
  const dustiness = clamp((CLEAN_GAP_M - gapM) / (CLEAN_GAP_M - DUSTY_GAP_M), 0, 1);
  const value = cleanM + dustiness * (AEROSOL_TOP_M - cleanM);
  const heightM = { value, sigma: BLUE_SIGMA_M, source: "blue haze against the Sun" };
  const tanDip = Math.tan(Math.atan(bow.tanDip) + usual.outsideRad - blueRad);
  return { ...bent, tanDip, limbHeight: { ...usual, heightM, outsideRad: blueRad, outsideSigmaRad: 0 } };
}

/**
 * How far outside the traced points one colour has fallen to `1 - 1/e` of its peak. The trace may be on the red band,
 * degrees beneath. There is no answer for a colour that is clipped, or that has not faded by the end of the profile.
 */
function unitDepthOf({ channels, stepRad }: LimbProfile, channel: number): number | undefined {
  if (channels.length < 3) return undefined;
  const middle = (channels[0].length - 1) / 2, first = middle - INNER_SAMPLES;
  const stored = channels[channel].slice(first), light = stored.map(linearFromSrgb), peak = indexOfMax(light);
  // Glare is white, so the darkest colour beyond the air tells how much of it there is.
  const floor = linearFromSrgb(Math.min(...channels.flatMap((values) => values.slice(middle))));
  const shares = light.map((value) => (value - floor) / (light[peak] - floor)), level = 1 - 1 / Math.E;
  const last = shares.findLastIndex((share) => share >= level);
  if (stored[peak] > CLIPPED || !(shares.at(-1)! < FADED)) return undefined;
  return (first + last + (shares[last] - level) / (shares[last] - shares[last + 1]) - middle) * stepRad;
}

function isSmoothAndDark(fit: ConeFit, limb: Limb): boolean {
  const roughnessRad = rootMeanSquare(fit.points.map(({ residualPx, pxPerRad }) => residualPx / pxPerRad));
  return roughnessRad < SMOOTH_RAD && (appearanceOf(limb, pxPerRadOf(fit))?.skyRatio ?? 0) > 1;
}

function pxPerRadOf({ points }: ConeFit): number {
  return median(points.map(({ pxPerRad }) => pxPerRad));
}
