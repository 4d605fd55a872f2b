// Finds the Sun and the Moon in a photo, or takes the user's marks, and looks up where each stood. Whether a sighting
// is believed is for the fit to say, which holds it against the bow of the horizon.
import { rayThrough } from "../../camera/camera.ts";
import { cameraOfRaster, type Photo, type Shot } from "../../camera/photo.ts";
import { sunDirection } from "../../earth/sun.ts";
import { angleBetween, type Vec2 } from "../../numeric/vector.ts";
import type { Limb } from "../limb.ts";
import { NIGHT_EXPOSURE } from "../edge_appearance.ts";
import { roughCone } from "../rough_cone.ts";
import { vantageOf } from "../vantage.ts";
import { elevationOf, hasTimeAndPlace } from "./elevation.ts";
import { shoulderOf } from "./shoulder.ts";
import type { Sighting } from "./sighting.ts";
import { DISC_RADIUS_RAD } from "./sky_grid.ts";
import { type Spot, spotsIn } from "./spots.ts";

/** A spot in pixels of the whole frame, which was found or marked. */
type Mark = Spot & { readonly isFound: boolean };

const SUN_DISTANCE_M = 1.496e11;
/** How far from a spot a tap may fall and still mean it. */
const TAP_REACH_RAD = 0.015;
/** A hand marks the part of a disc that shows, or the middle of a glare, and that to a pixel or two. */
const MARK_SIGMA_RAD = 0.6 * DISC_RADIUS_RAD, MARK_SIGMA_PX = 1.5;
/** The terminator is dim, so less of the Moon looks lit than is; blur makes a crescent look fuller. */
const PHASE_TOLERANCE = 0.22;
/** A scene with the Sun in it has a higher exposure value than this, at ISO 100. Under it the Moon is white. */
const LEAST_SUN_EXPOSURE = NIGHT_EXPOSURE + 3;
/** With the Sun this far under the limb, the sky is dark enough for the Moon to dazzle. */
const TWILIGHT_RAD = 0.1;
/** A bright planet does not spread this far in a long exposure. */
const MOON_GLARE_RAD = 2.5 * DISC_RADIUS_RAD;

const NO_ZONE = "The Sun or the Moon seems to be in view, but the time has no zone, so it is not used as a level. " +
  "Pass --time with its zone or, if the clock kept UTC, --clock-error 30s.";

/** A limb with the sightings of its photo. One with no time or place, or no points, is returned as it is. */
export async function withSightings(limb: Limb, photo: Photo): Promise<Limb> {
  const { shot } = limb, { isOff, sunPx, moonPx } = shot.vertical ?? {};
  const cone = !isOff && hasTimeAndPlace(shot) && roughCone(limb);
  if (!cone) return limb;
  const [left, top] = photo.originPx;
  const spots = spotsIn({ raster: photo.raster, camera: cameraOfRaster(photo), cone })
    .map(({ pixel: [x, y], ...spot }): Mark => ({ ...spot, pixel: [x + left, y + top], isFound: true }));
  if (spots.length === 0 && !sunPx && !moonPx) return limb;
  const { time, clockSigmaS } = shot.viewpoint;
  if (!time!.hasZone && clockSigmaS === undefined) {
    return { ...limb, shot: { ...shot, warnings: [...shot.warnings, NO_ZONE] } };
  }

  const sun = { source: "sun", distanceM: SUN_DISTANCE_M, ...elevationOf(sunDirection(time!.unixMs), shot) } as const;
  const { exposureValue } = shot.exif, isDim = exposureValue !== undefined && exposureValue < LEAST_SUN_EXPOSURE;
  // Unless its clock is vouched for, a photo that is dated at night may still show the Sun.
  const isSunDown = sun.elevationRad < cone.halfAngleRad - Math.PI / 2 - TWILIGHT_RAD;
  const isNight = isDim || (isSunDown && exposureValue === undefined && clockSigmaS !== undefined);
  const suns = sunPx ? [markAt(sunPx, spots, shot)] : spots.filter(({ isDazzling }) => isDazzling && !isDim);
  const mayBeMoon = ({ isDazzling, litShare, radiusRad }: Mark): boolean =>
    isDazzling ? isNight && (litShare !== undefined || radiusRad > MOON_GLARE_RAD) : !isDim;
  const moons = moonPx ? [markAt(moonPx, spots, shot)] : spots.filter(mayBeMoon);
  const isOverHaze = limb.profile && vantageOf(cone, shot.viewpoint) === "stratosphere";
  const sunSightings = suns.map((mark) =>
    sightingOf(
      mark,
      isOverHaze ? { ...sun, shoulder: shoulderOf(photo, limb.points, { cone, sunPx: mark.pixel }) } : sun,
    )
  );
  return { ...limb, sightings: [...sunSightings, ...await moonSightings(moons, shot)] };
}

async function moonSightings(marks: readonly Mark[], shot: Shot): Promise<Sighting[]> {
  if (marks.length === 0) return [];
  const { direction, distanceM, litShare } = (await import("./moon.ts")).moonAt(shot.viewpoint.time!.unixMs);
  const moon = { source: "moon", distanceM, ...elevationOf(direction, shot) } as const;
  return marks.flatMap((mark) => {
    // Glare is centred on the lit part, which lies towards the Sun.
    const phaseSigmaRad = mark.litShare === undefined ? (1 - litShare) * DISC_RADIUS_RAD / 2 : 0;
    const isOtherPhase = Math.abs((mark.litShare ?? litShare) - litShare) > PHASE_TOLERANCE;
    if (mark.isFound && isOtherPhase) return [];
    return [sightingOf({ ...mark, sigmaRad: Math.hypot(mark.sigmaRad, phaseSigmaRad) }, moon)];
  });
}

function sightingOf({ pixel, sigmaRad, isFound }: Mark, body: Omit<Sighting, "at" | "sigmaRad">): Sighting {
  return { ...body, at: pixel, sigmaRad, isFound };
}

/** The spot that a mark falls on, whose centre is better known than a hand can put it; or else the mark itself. */
function markAt(pixel: Vec2, spots: readonly Mark[], { camera }: Shot): Mark {
  const ray = rayThrough(camera, pixel);
  const spot = spots.find((spot) => angleBetween(ray, rayThrough(camera, spot.pixel)) < spot.radiusRad + TAP_REACH_RAD);
  const sigmaRad = Math.hypot(MARK_SIGMA_RAD, MARK_SIGMA_PX / camera.focalPx.value);
  return { pixel, radiusRad: DISC_RADIUS_RAD, sigmaRad, isDazzling: false, ...spot, isFound: false };
}
