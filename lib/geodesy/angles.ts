/** Radians in a degree. */
export const DEGREE = Math.PI / 180;

/** A place on an ellipsoid or a sphere. */
export interface LatLon {
  /** Geodetic latitude, -90 to 90. */
  readonly latDeg: number;
  /** Longitude, east positive. */
  readonly lonDeg: number;
}

/** Whether the sign bit is set, as it is for -0. */
export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** Sine and cosine of degrees. Reduces exactly before turning to radians, so right angles give exactly 0 and 1. */
export function sinCosDeg(angleDeg: number): [sin: number, cos: number] {
  const turn = Math.abs(angleDeg) < 360 ? angleDeg : angleDeg % 360;
  const quarters = Math.round(turn / 90), rest = (turn - 90 * quarters) * DEGREE;
  const sinRest = Math.sin(rest), cosRest = Math.cos(rest);
  const sin = (quarters & 1 ? cosRest : sinRest) * (quarters & 2 ? -1 : 1);
  const cos = (quarters & 1 ? sinRest : cosRest) * ((quarters + 1) & 2 ? -1 : 1);
  // A zero sine keeps the angle's sign, which tells 180 from -180; a zero cosine is +0.
  return [sin === 0 ? 0 * angleDeg : sin, cos + 0];
}

/** The direction of `(x, y)` in degrees, -180 to 180; exact along the axes. */
export function atan2Deg(y: number, x: number): number {
  if (Math.abs(y) > Math.abs(x)) {
    const fromAxisDeg = Math.atan2(x, Math.abs(y)) / DEGREE;
    return y > 0 ? 90 - fromAxisDeg : fromAxisDeg - 90;
  }
  if (!isNegative(x)) return Math.atan2(y, x) / DEGREE;
  return (isNegative(y) ? -180 : 180) - Math.atan2(y, -x) / DEGREE;
}

/** The same direction in -180 to 180, exactly. Half a turn keeps its sign. */
export function wrap180(angleDeg: number): number {
  if (Math.abs(angleDeg) <= 180) return angleDeg;
  const turn = angleDeg % 360;
  return turn > 180 ? turn - 360 : turn < -180 ? turn + 360 : turn;
}

/** The same direction from 0 up to, but not including, 360. */
export function wrap360(angleDeg: number): number {
  const turn = angleDeg % 360;
  return turn < 0 ? (turn + 360) % 360 : turn + 0;
}

/** `toDeg - fromDeg` in -180 to 180, with one rounding, even across the antimeridian. */
export function angleDifference(fromDeg: number, toDeg: number): number {
  const from = wrap180(fromDeg), to = wrap180(toDeg), rounded = to - from;
  if (Math.abs(rounded) < 180 && rounded !== 0) return rounded;
  const toPart = rounded + from, lost = (to - toPart) + (toPart - rounded - from);
  const difference = wrap180(wrap180(rounded) + lost);
  // No turn and half a turn go the way that the numbers were given.
  if (difference % 180 !== 0 || lost !== 0) return difference;
  return isNegative(toDeg - fromDeg) ? -Math.abs(difference) : Math.abs(difference);
}

/** Throws unless the point has a latitude in range and a finite longitude. */
export function checkPoint({ latDeg, lonDeg }: LatLon): void {
  if (!(Math.abs(latDeg) <= 90)) {
    throw new RangeError(`Latitude ${latDeg} is not between -90 and 90. Are latitude and longitude swapped?`);
  }
  if (!Number.isFinite(lonDeg)) throw new RangeError(`Longitude ${lonDeg} is not a finite number of degrees.`);
}
