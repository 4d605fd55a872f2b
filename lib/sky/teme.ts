// Apart from frames.ts, so that a satellite's height needs no theory of precession to be loaded.

import { gstime } from "../deps/satellite_js.ts";
import type { Vec3 } from "../numeric/vector.ts";
import { julianDate } from "./time.ts";

/** The angle by which the Earth has turned from the TEME frame: Greenwich mean sidereal time of 1982. */
export function temeAngleRad(unixMs: number): number {
  return gstime(julianDate(unixMs, "ut1"));
}

/** A vector on axes that are turned eastward about z. */
export function turnAxes([x, y, z]: Vec3, angleRad: number): Vec3 {
  const cos = Math.cos(angleRad), sin = Math.sin(angleRad);
  return [cos * x + sin * y, cos * y - sin * x, z];
}
