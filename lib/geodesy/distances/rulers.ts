/** The four measures of distance, as loops over points whose sines and cosines were found once. */
import { checkPoint, sinCosDeg } from "../angles.ts";
import { type Ellipsoid, type OnEllipsoid, WGS84 } from "../ellipsoid.ts";
import { geodesicSolver } from "../geodesic/geodesic.ts";
import { QuickInverse } from "../geodesic/quick_inverse.ts";
import type { OnSphere } from "../sphere/n_vector.ts";
import { arcsineOfRoot } from "./arcsine.ts";

/**
 * `geodesic` is good to 15 nm. `haversine` and `vincenty` are on a sphere, and up to 0.56% off on the Earth. `cheap`
 * is flat, with the ellipsoid's curvature at the middle latitude: 0.01% off at 100 km, and useless near a pole.
 */
export type DistanceMeasure = "geodesic" | "haversine" | "vincenty" | "cheap";

/** How to measure. A sphere has the ellipsoid's mean radius unless `radiusM` is given. */
export interface DistanceOptions extends OnEllipsoid, OnSphere {
  /** `geodesic` unless given. */
  readonly measure?: DistanceMeasure;
}

/** Many places, as two lists of one length. A place with a NaN is missing, and its distances are NaN. */
export interface PointArrays {
  /** Their latitudes. */
  readonly latDeg: ArrayLike<number>;
  /** Their longitudes. */
  readonly lonDeg: ArrayLike<number>;
}

/** Places made ready for one measure: {@link STRIDE} numbers for each. */
export type Prepared = Float64Array;

/** Fills `out` with the distances from the one place of `from` to the first places of `to`. */
export type Ruler = (from: Prepared, to: Prepared, out: Float64Array) => void;

/** The numbers kept for each place. On a sphere the first three are its unit vector. */
export const STRIDE = 6;
const SIN_LAT = 0, COS_LAT = 1, SIN_LON = 2, COS_LON = 3, LAT_DEG = 4, LON_DEG = 5;

/** Checks places and works out what the measure needs of each, in memory that workers can share. */
export function prepare({ latDeg, lonDeg }: PointArrays, options: DistanceOptions): Prepared {
  const { measure = "geodesic", ellipsoid = WGS84 } = options;
  if (latDeg.length !== lonDeg.length) {
    throw new RangeError(`There are ${latDeg.length} latitudes but ${lonDeg.length} longitudes.`);
  }
  const prepared = new Float64Array(new SharedArrayBuffer(8 * STRIDE * latDeg.length));
  const ratio = measure === "geodesic" ? 1 - ellipsoid.flattening : 1;
  for (let index = 0; index < latDeg.length; index++) {
    const lat = latDeg[index], lon = lonDeg[index];
    if (!Number.isNaN(lat + lon)) checkPoint({ latDeg: lat, lonDeg: lon });
    const [sinLat, cosLat] = sinCosDeg(lat), [sinLon, cosLon] = sinCosDeg(lon);
    const length = Math.sqrt((ratio * sinLat) ** 2 + cosLat ** 2);
    const numbers = measure === "haversine" || measure === "vincenty"
      ? [cosLat * cosLon, cosLat * sinLon, sinLat]
      : [ratio * sinLat / length, cosLat / length, sinLon, cosLon, lat, lon];
    prepared.set(numbers, STRIDE * index);
  }
  return prepared;
}

/** The ruler that the options ask for. */
export function rulerFor({ measure = "geodesic", ellipsoid = WGS84, radiusM }: DistanceOptions): Ruler {
  const sphereM = radiusM ?? (2 * ellipsoid.equatorialRadiusM + ellipsoid.polarRadiusM) / 3;
  switch (measure) {
    case "geodesic":
      return geodesicRuler(ellipsoid);
    case "haversine":
      return (from, to, out) => haversines(from, to, out, sphereM);
    case "vincenty":
      return (from, to, out) => vincentys(from, to, out, sphereM);
    case "cheap":
      return (from, to, out) => flatDistances(from, to, out, ellipsoid);
    default:
      throw new RangeError(`"${measure}" is not a measure. Choose from: geodesic, haversine, vincenty, cheap.`);
  }
}

function geodesicRuler(ellipsoid: Ellipsoid): Ruler {
  const quick = new QuickInverse(ellipsoid), general = geodesicSolver({ ellipsoid });
  return (from, to, out) => {
    quick.sinLat1 = from[SIN_LAT], quick.cosLat1 = from[COS_LAT];
    for (let index = 0, at = 0; index < out.length; index++, at += STRIDE) {
      quick.sinLat2 = to[at + SIN_LAT], quick.cosLat2 = to[at + COS_LAT];
      quick.sinEast = to[at + SIN_LON] * from[COS_LON] - to[at + COS_LON] * from[SIN_LON];
      quick.cosEast = to[at + COS_LON] * from[COS_LON] + to[at + SIN_LON] * from[SIN_LON];
      out[index] = quick.solve() ? quick.distanceM : general.inverse(
        { latDeg: from[LAT_DEG], lonDeg: from[LON_DEG] },
        { latDeg: to[at + LAT_DEG], lonDeg: to[at + LON_DEG] },
      ).distanceM;
    }
  };
}

/** The haversine of an arc is the square of half its chord. */
function haversines(from: Prepared, to: Prepared, out: Float64Array, radiusM: number): void {
  const x = from[0], y = from[1], z = from[2];
  for (let index = 0, at = 0; index < out.length; index++, at += STRIDE) {
    const dx = to[at] - x, dy = to[at + 1] - y, dz = to[at + 2] - z;
    out[index] = 2 * radiusM * arcsineOfRoot((dx * dx + dy * dy + dz * dz) / 4);
  }
}

function vincentys(from: Prepared, to: Prepared, out: Float64Array, radiusM: number): void {
  const x = from[0], y = from[1], z = from[2];
  for (let index = 0, at = 0; index < out.length; index++, at += STRIDE) {
    const u = to[at], v = to[at + 1], w = to[at + 2], cx = y * w - z * v, cy = z * u - x * w, cz = x * v - y * u;
    out[index] = radiusM * Math.atan2(Math.sqrt(cx * cx + cy * cy + cz * cz), x * u + y * v + z * w);
  }
}

function flatDistances(from: Prepared, to: Prepared, out: Float64Array, ellipsoid: Ellipsoid): void {
  const { equatorialRadiusM, eccentricitySquared: e2 } = ellipsoid, degreeM = equatorialRadiusM * Math.PI / 180;
  for (let index = 0, at = 0; index < out.length; index++, at += STRIDE) {
    const cosSquared = (1 + from[COS_LAT] * to[at + COS_LAT] - from[SIN_LAT] * to[at + SIN_LAT]) / 2;
    const stretch = 1 / (1 - e2 * (1 - cosSquared)), turnDeg = to[at + LON_DEG] - from[LON_DEG];
    const east = turnDeg - 360 * Math.floor(turnDeg / 360 + 0.5);
    const north = (to[at + LAT_DEG] - from[LAT_DEG]) * (1 - e2) * stretch;
    out[index] = degreeM * Math.sqrt(stretch * (cosSquared * east * east + north * north));
  }
}
