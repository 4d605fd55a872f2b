// Apart from frames.ts, so that a satellite's height needs no theory of precession to be loaded.

import { DEGREE } from "../geodesy/angles.ts";
import type { Vec3 } from "../numeric/vector.ts";
import { daysFromJ2000 } from "./time.ts";

/** The angle by which the Earth has turned from the TEME frame: Greenwich mean sidereal time of 1982. */
export function temeAngleRad(unixMs: number): number {
  // From days, since the rounding of a Julian date would shake a high orbit by 10 cm.
  const days = daysFromJ2000(unixMs, "ut1"), centuries = days / 36_525;
  const seconds = 67_310.54841 + centuries * (8_640_184.812866 + centuries * (0.093104 - 6.2e-6 * centuries));
  return (360 * (days % 1) + seconds / 240) % 360 * DEGREE;
}

/** A vector on axes that are turned eastward about z. */
export function turnAxes([x, y, z]: Vec3, angleRad: number): Vec3 {
  const cos = Math.cos(angleRad), sin = Math.sin(angleRad);
  return [cos * x + sin * y, cos * y - sin * x, z];
}
