import { addScaled, dot, type Vec3 } from "../numeric/vector.ts";
import { atan2Deg, type LatLon, sinCosDeg } from "./angles.ts";
import { type OnEllipsoid, WGS84 } from "./ellipsoid.ts";

/** A place with its height. */
export interface Position extends LatLon {
  /** Above the ellipsoid, along its normal. */
  readonly heightM: number;
}

/** The local directions at a place, as geocentric unit vectors. */
export interface LocalAxes {
  /** Towards the east. */
  readonly east: Vec3;
  /** Towards the north. */
  readonly north: Vec3;
  /** The ellipsoid's outward normal. */
  readonly up: Vec3;
}

/** Cartesian coordinates about an origin, in metres: x east, y north, z up. */
export interface LocalFrame extends LocalAxes {
  /** East, north and up of a position. */
  forward(position: Position): Vec3;
  /** The position at east, north and up. */
  reverse(local: Vec3): Position;
}

/** Body-fixed x, y, z in metres: z through the north pole, x through longitude 0. Good to 2 nm. */
export function toGeocentric({ latDeg, lonDeg, heightM }: Position, { ellipsoid = WGS84 }: OnEllipsoid = {}): Vec3 {
  const [sinLat, cosLat] = sinCosDeg(latDeg), [sinLon, cosLon] = sinCosDeg(lonDeg);
  const normalM = ellipsoid.equatorialRadiusM / Math.sqrt(1 - ellipsoid.eccentricitySquared * sinLat * sinLat);
  const fromAxisM = (normalM + heightM) * cosLat;
  return [fromAxisM * cosLon, fromAxisM * sinLon, ((1 - ellipsoid.flattening) ** 2 * normalM + heightM) * sinLat];
}

/** The nearest point of the ellipsoid and the height above it, for any point, inside too. Good to 7 nm. */
export function fromGeocentric([x, y, z]: Vec3, { ellipsoid = WGS84 }: OnEllipsoid = {}): Position {
  const { equatorialRadiusM: a, polarRadiusM: b, flattening } = ellipsoid, fromAxisM = Math.hypot(x, y);
  const [outward, poleward] = flattening >= 0
    ? nearestNormal(fromAxisM / a, Math.abs(z) / a, flattening)
    : nearestNormal(Math.abs(z) / b, fromAxisM / b, -flattening / (1 - flattening)).reverse();
  const length = Math.hypot(outward, poleward), cosLat = outward / length, sinLat = poleward / length;
  const surfaceM = a * Math.sqrt(1 - ellipsoid.eccentricitySquared * sinLat * sinLat);
  return {
    latDeg: atan2Deg(z < 0 ? -poleward : poleward, outward),
    lonDeg: fromAxisM === 0 ? 0 : atan2Deg(y, x),
    heightM: fromAxisM * cosLat + Math.abs(z) * sinLat - surfaceM,
  };
}

/**
 * The normal, not of unit length, at the point nearest to (`major`, `minor`) of an ellipse with semi-major axis 1.
 * It is (major / (k + e²), minor / k), where k makes its foot lie on the ellipse. That condition is convex in k,
 * so Newton's method climbs to the root from any k below it.
 */
function nearestNormal(major: number, minor: number, flattening: number): [number, number] {
  const e2 = flattening * (2 - flattening), scaledMinor = (1 - flattening) * minor;
  if (minor < 1e-150 && major <= e2) {
    const foot = major && major / e2;
    return [foot, Math.sqrt(1 - foot * foot) / (1 - flattening)];
  }
  let k = Math.max(scaledMinor, Math.hypot(major, scaledMinor) - e2);
  for (let step = Infinity; step > 1e-15 * k; k += step) {
    const p = (major / (k + e2)) ** 2, q = (scaledMinor / k) ** 2;
    step = (p + q - 1) / (2 * (p / (k + e2) + q / k));
  }
  return [major / (k + e2), minor / k];
}

/** East, north and up at a place. */
export function localAxes({ latDeg, lonDeg }: LatLon): LocalAxes {
  const [sinLat, cosLat] = sinCosDeg(latDeg), [sinLon, cosLon] = sinCosDeg(lonDeg);
  return {
    east: [-sinLon, cosLon, 0],
    north: [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    up: [cosLat * cosLon, cosLat * sinLon, sinLat],
  };
}

/** The east-north-up frame at `origin`. */
export function localFrame(origin: Position, options: OnEllipsoid = {}): LocalFrame {
  const centre = toGeocentric(origin, options), { east, north, up } = localAxes(origin);
  return {
    east,
    north,
    up,
    forward(position: Position): Vec3 {
      const offset = addScaled(toGeocentric(position, options), centre, -1);
      return [dot(offset, east), dot(offset, north), dot(offset, up)];
    },
    reverse: ([x, y, z]) => fromGeocentric(addScaled(addScaled(addScaled(centre, east, x), north, y), up, z), options),
  };
}
