// The stars as a level. With a time and a place every star has a known elevation, and one that is low and near the
// middle of the frame stands for them all: its angle over the limb is then short, and owes little to the lens.
import type { Shot } from "../../camera/photo.ts";
import type { FoundStars } from "../../camera/sky/found_stars.ts";
import { airRefractivity } from "../../earth/atmosphere.ts";
import { DEGREE } from "../../geodesy/angles.ts";
import { indexOfMax } from "../../numeric/statistics.ts";
import { convertVector } from "../../sky/frames.ts";
import { elevationOf, hasTimeAndPlace } from "./elevation.ts";
import type { Sighting } from "./sighting.ts";

const TOP_OF_AIR_M = 100_000;
/**
 * Flat layers of air lift a star by (n - 1) cot e, whatever the planet's radius. The curvature takes off 4% of that at
 * 10°, and 30% at 3°: it is left out, and counted as an error, since it has the radius in it.
 */
const HIGH_ENOUGH_RAD = 10 * DEGREE, LOWEST_RAD = 3 * DEGREE, CURVATURE_SHARE = 1.3e-3;
const WEATHER_SHARE = 0.05;
/** The motions of the Earth and of a satellite shift all the stars of a frame by up to this. */
const ABERRATION_RAD = 1.2e-4;
const LOW_SHARE = 0.2;

const NO_ZONE = "The time has no zone, so the stars are not used as a level. " +
  "Pass --time with its zone or, if the clock kept UTC, --clock-error 30s.";
const UNDER_HORIZON = "At this time and place the stars of the photo were on the horizon or under it, so they are " +
  "not used as a level. Check the time, its zone and the place.";

/** A shot with the vertical that its stars give. One with no time or place is returned as it is. */
export function withStarLevel({ shot, fit, matches }: FoundStars): Shot {
  if (!hasTimeAndPlace(shot)) return shot;
  const { time, clockSigmaS, altitudeM, distanceM } = shot.viewpoint, { width, height, focalPx } = fit.camera;
  const warning = (text: string): Shot => ({ ...shot, warnings: [...shot.warnings, text] });
  if (!time!.hasZone && clockSigmaS === undefined) return warning(NO_ZONE);

  const stars = matches.map(({ pixel, direction }) => {
    const fixed = convertVector(direction, { from: "gcrs", to: "itrs", unixMs: time!.unixMs });
    return { pixel, direction, sky: elevationOf(fixed, shot) };
  }).sort((a, b) => a.sky.elevationRad - b.sky.elevationRad);
  const heightM = distanceM ? Infinity : altitudeM?.value ?? 0, isInAir = heightM < TOP_OF_AIR_M;
  const highestRad = stars.at(-1)!.sky.elevationRad;
  if (isInAir && highestRad < LOWEST_RAD) return warning(UNDER_HORIZON);
  const usable = stars.filter(({ sky }) => !isInAir || sky.elevationRad >= Math.min(HIGH_ENOUGH_RAD, highestRad));
  const low = usable.slice(0, Math.ceil(LOW_SHARE * usable.length));
  const { direction, sky } =
    low[indexOfMax(low.map(({ pixel: [x, y] }) => -Math.hypot(x - width / 2, y - height / 2)))];

  const { pixel, xx, yy } = fit.forecast(direction), cotangent = isInAir ? 1 / Math.tan(sky.elevationRad) : 0;
  const liftRad = cotangent && airRefractivity(heightM) * cotangent;
  const known: Sighting = {
    ...sky,
    source: "stars",
    at: pixel,
    elevationRad: sky.elevationRad + liftRad,
    sigmaRad: Math.hypot(
      Math.sqrt(Math.max(xx, yy)) * Math.max(1, fit.misfit) / focalPx.value,
      liftRad * (WEATHER_SHARE + CURVATURE_SHARE * cotangent ** 2),
      ABERRATION_RAD,
    ),
  };
  return { ...shot, vertical: { ...shot.vertical, known } };
}
