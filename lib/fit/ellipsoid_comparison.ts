import { horizonFrom } from "../geodesy/horizon.ts";
import { spanOf } from "./cone/cone_fit.ts";
import type { Fit } from "./fit.ts";
import type { Measurement } from "./measurement_format.ts";

/** Adds what the Earth's ellipsoid really shows from the photo's position and heading. It is for comparison only. */
export function withEllipsoidComparison(measurement: Measurement, { limb, body, solution }: Fit): Measurement {
  const { latDeg, lonDeg, heading } = limb.shot.viewpoint, heightM = measurement.altitude_m;
  if (body.name !== "earth" || !solution || !heading || latDeg === undefined || lonDeg === undefined) {
    return measurement;
  }
  if (heightM === null || !(heightM > 0)) return measurement;
  const fieldOfViewDeg = Math.min(179, spanOf(solution.points) * 180 / Math.PI);
  const { shownRadiusM, distanceM } = horizonFrom({ latDeg, lonDeg, heightM, headingDeg: heading.deg, fieldOfViewDeg });
  return { ...measurement, horizon: { shown_radius_m: shownRadiusM, distance_m: distanceM } };
}
