// A limb with the Sun over it is not the one that is seen with the Sun behind.
//
// From above the haze, the green contour that is otherwise used then lies anywhere from 10 to 23 km, so the shoulder of the
// haze is taken instead. Its heights here are from light traced through model atmospheres, with and without aerosol and
// ozone, round planets of many sizes. From below the haze, colour no longer tells the sea from the land.
import { rayThrough } from "../../camera/camera.ts";
import { angleOutside } from "../../limb/cone.ts";
import type { Limb } from "../../limb/limb.ts";
import { appearanceOf, SCALE_HEIGHT_M } from "../../limb/edge_appearance.ts";
import type { Sighting } from "../../limb/vertical/sighting.ts";
import { distancesOf } from "../../limb/window.ts";
import { clamp, median, rootMeanSquare } from "../../numeric/statistics.ts";
import { type ConeFit, spanOf } from "../cone/cone_fit.ts";
import type { LimbHeight } from "../errors/visible_edge.ts";
import { type Bow, withMoreError } from "./vertical_dip.ts";

/** A bow, with all that is known of its edge. */
type Seen = Bow & { readonly limbHeight: LimbHeight };

/** The height of the shoulder in clean air. The models scatter by 1.6 km, and a real camera adds to that. */
const SHOULDER_M = 12_000, SHOULDER_SIGMA_M = 2200;
/** In clean air green has fallen to half at least this far under blue. */
const CLEAN_GAP_M = 4000;
/** Aerosol lifts the shoulder by so many times as much as it narrows that gap, give or take this share. */
const LIFT_PER_GAP = 1.7, LIFT_SIGMA = 0.3;
/** Where no shoulder can be read, the edge may be the top of the aerosol, or the band of red light beneath it. */
const ANY_CONTOUR = { value: 17_000, sigma: 6000, source: "haze against the Sun" };
/** Aerosol throws little light further aside than this. */
const FORWARD_RAD = 0.6;
/** The edges that have lit blue haze over them. */
const LIT_FROM_ABOVE = ["rayleigh-haze", "overexposed-haze", "cloud-tops"];
/** From lower down, the shoulder of blue is too near the level of the eye. */
const ABOVE_THE_SHOULDER_M = 23_000;
/** How much the height of the traced edge changes between the Sun's azimuth and that far aside. */
const SAG_M = 1500;
/** Hills and cloud tops at the horizon of a summit are rougher than this. */
const SMOOTH_RAD = 4e-4;
/** From higher up, the sea's horizon is nearly always lost behind haze. */
const SEA_IN_VIEW_M = 4000;

/** A bow whose edge is judged again, if the Sun was sighted over it. */
export function backlit<B extends Seen>(bow: B, limb: Limb): B {
  const sun = limb.sightings?.find(({ source }) => source === "sun"), { viewpoint } = limb.shot;
  const altitudeM = viewpoint.distanceM?.orbitAltitudeM
    ? distancesOf(bow.cone, viewpoint).altitudeM
    : viewpoint.altitudeM?.value;
  if (!sun || !altitudeM || sun.elevationRad > FORWARD_RAD) return bow;
  const { kind } = bow.limbHeight;
  if (kind && LIT_FROM_ABOVE.includes(kind)) return backlitHaze(bow, { limb, sun, altitudeM });
  if (kind !== "cloud-deck" || altitudeM > SEA_IN_VIEW_M || !isSmoothAndDark(bow, limb)) return bow;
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
  const perRadM = 2 * Math.max(altitudeM - usual.heightM.value, SCALE_HEIGHT_M) / dipRad;
  const bend = SAG_M / perRadM / (1 - Math.cos(Math.max(spanOf(bow.points) / 2, FORWARD_RAD)));
  const bent = withMoreError(bow, "edge position", bend);

  if (!sun.shoulder || altitudeM < ABOVE_THE_SHOULDER_M) {
    const heightM = { ...ANY_CONTOUR, value: Math.min(ANY_CONTOUR.value, 0.7 * altitudeM) };
    return usual.kind === "rayleigh-haze" ? { ...bent, limbHeight: { ...usual, heightM } } : bent;
  }
  const { outsideRad, halfGreenRad, halfBlueRad } = sun.shoulder;
  // How far a contour lies under the camera goes as the square of its dip.
  const belowM = (rad: number): number => (altitudeM - SHOULDER_M) * ((dipRad - rad) / (dipRad - outsideRad)) ** 2;
  const gapM = belowM(halfGreenRad) - belowM(Math.min(halfBlueRad, dipRad));
  const liftM = LIFT_PER_GAP * clamp(CLEAN_GAP_M - gapM, 0, CLEAN_GAP_M);
  const heightM = {
    value: SHOULDER_M + liftM,
    sigma: Math.hypot(SHOULDER_SIGMA_M, LIFT_SIGMA * liftM),
    source: "the shoulder of the haze, against the Sun",
  };
  const tanDip = Math.tan(Math.atan(bow.tanDip) + usual.outsideRad - outsideRad);
  return { ...bent, tanDip, limbHeight: { ...usual, heightM, outsideRad, outsideSigmaRad: 0 } };
}

function isSmoothAndDark(fit: ConeFit, limb: Limb): boolean {
  const roughnessRad = rootMeanSquare(fit.points.map(({ residualPx, pxPerRad }) => residualPx / pxPerRad));
  return roughnessRad < SMOOTH_RAD && (appearanceOf(limb, pxPerRadOf(fit))?.skyRatio ?? 0) > 1;
}

function pxPerRadOf({ points }: ConeFit): number {
  return median(points.map(({ pxPerRad }) => pxPerRad));
}
