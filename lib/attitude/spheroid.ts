// The limb of a spheroid is no circle about the nadir. Stretching space along the pole makes the spheroid a sphere and
// keeps rays straight, so the ray that touches it at each azimuth is the root of a quadratic.
import { addScaled, dot, norm, scale, type Vec3 } from "../numeric/vector.ts";

/** A spheroid, and a camera over it. Exactly one of the altitude and the distance is known. */
export interface Overhead {
  /** That of the sphere of equal volume. */
  readonly radiusM: number;
  readonly flattening: number;
  /** Geodetic. */
  readonly latRad: number;
  readonly altitudeM?: number;
  readonly distanceM?: number;
}

/** By azimuth from north, how much further from the nadir the limb lies than that of the sphere would. */
export function limbExcessRad(
  { radiusM, flattening, latRad, altitudeM, distanceM }: Overhead,
): (azimuthRad: number) => number {
  const squash = 1 - flattening,
    equatorM = radiusM / Math.cbrt(squash),
    sine = Math.sin(latRad),
    cosine = Math.cos(latRad);
  const up: Vec3 = [cosine, 0, sine / squash], north: Vec3 = [-sine, 0, cosine / squash];
  const foot = scale([cosine, 0, squash * sine], equatorM / Math.hypot(cosine, squash * sine));
  const position = addScaled(foot, up, altitudeM ?? distanceM! - norm([foot[0], 0, squash * foot[2]]));
  const beyond = dot(position, position) - equatorM ** 2,
    sphereRad = Math.asin(radiusM / (distanceM ?? radiusM + altitudeM!));
  const form = (a: Vec3, b: Vec3): number => dot(position, a) * dot(position, b) - beyond * dot(a, b);
  return (azimuthRad) => {
    const level = addScaled(scale(north, Math.cos(azimuthRad)), [0, 1, 0], Math.sin(azimuthRad));
    const [a, b, c] = [form(level, level), form(level, up), form(up, up)];
    return Math.atan2(c, b + Math.sqrt(b * b - a * c)) - sphereRad;
  };
}
