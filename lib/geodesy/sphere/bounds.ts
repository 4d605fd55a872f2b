import { checkPoint, DEGREE, type LatLon, sinCosDeg, wrap180 } from "../angles.ts";
import { MEAN_EARTH_RADIUS_M, type OnSphere } from "./n_vector.ts";

/** A box of latitude and longitude. One that crosses the antimeridian has its west above its east, as in GeoJSON. */
export interface Bounds {
  /** The least latitude. */
  readonly southDeg: number;
  /** The longitude at which it starts. */
  readonly westDeg: number;
  /** The greatest latitude. */
  readonly northDeg: number;
  /** The longitude at which it ends. */
  readonly eastDeg: number;
}

/** The narrowest box that holds some places. */
export function boundsOf(points: readonly LatLon[]): Bounds {
  if (points.length === 0) throw new RangeError("There are no points to bound.");
  points.forEach(checkPoint);
  const lats = Float64Array.from(points, ({ latDeg }) => latDeg).sort();
  const lons = Float64Array.from(points, ({ lonDeg }) => wrap180(lonDeg)).sort();
  const gapBefore = (index: number): number => lons[index] - lons.at(index - 1)! + (index === 0 ? 360 : 0);
  const west = lons.reduce((widest, _, index) => gapBefore(index) > gapBefore(widest) ? index : widest, 0);
  return { southDeg: lats[0], westDeg: lons[west], northDeg: lats.at(-1)!, eastDeg: lons.at(west - 1)! };
}

/** The box that reaches half a width and half a height from a place; all longitudes when it holds a pole. */
export function boundsAround(
  centre: LatLon,
  { widthM, heightM }: { widthM: number; heightM: number },
  { radiusM = MEAN_EARTH_RADIUS_M }: OnSphere = {},
): Bounds {
  checkPoint(centre);
  if (!(widthM >= 0 && heightM >= 0)) throw new RangeError(`A box cannot be ${widthM} m by ${heightM} m.`);
  const { latDeg, lonDeg } = centre, upDeg = heightM / 2 / radiusM / DEGREE;
  const southDeg = Math.max(-90, latDeg - upDeg), northDeg = Math.min(90, latDeg + upDeg);
  const sinAcross = Math.sin(Math.min(widthM / 2 / radiusM, Math.PI / 2)) / sinCosDeg(latDeg)[1];
  if (!(sinAcross < 1) || southDeg === -90 || northDeg === 90) {
    return { southDeg, westDeg: -180, northDeg, eastDeg: 180 };
  }
  const acrossDeg = Math.asin(sinAcross) / DEGREE;
  return { southDeg, westDeg: wrap180(lonDeg - acrossDeg), northDeg, eastDeg: wrap180(lonDeg + acrossDeg) };
}
