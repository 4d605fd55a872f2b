// Rays u on a cone satisfy u·n = cos(a), which is linear (Christian and Robinson). In stereographic coordinates about
// the rays' mean a cone is an exact circle, and Taubin's circle fit is nearly unbiased from a line to a small disc.
import { addScaled, cross, dot, norm, scale, unit, type Vec3 } from "../numeric/vector.ts";
import { type Cone, opposite, orient, type OrientedCone } from "./cone.ts";

/** The cone nearest to unit rays, in closed form, with a half-angle of at most 90 degrees. Undefined for too few. */
export function coneThrough(rays: readonly Vec3[], weights?: ArrayLike<number>): Cone | undefined {
  const total: [number, number, number] = [0, 0, 0];
  for (let i = 0; i < rays.length; i++) for (let k = 0; k < 3; k++) total[k] += (weights?.[i] ?? 1) * rays[i][k];
  const frame = orient({ axis: unit(total), halfAngleRad: 0 }, [1, 0, 0]), { axis: pole, zero, quarter } = frame;
  const circle = taubinCircle(projected(rays, frame, weights));
  if (!circle) return undefined;
  // a(x² + y²) + bx + cy + d = 0 is the plane b u₁ + c u₂ + (d - a) u₃ = -(a + d).
  const { a, b, c, d } = circle;
  const normal = addScaled(addScaled(scale(zero, b), quarter, c), pole, d - a);
  const halfAngleRad = Math.atan2(Math.sqrt(b * b + c * c - 4 * a * d), -(a + d));
  if (!(halfAngleRad > 0)) return undefined;
  const cone = { axis: scale(normal, 1 / norm(normal)), halfAngleRad };
  return halfAngleRad > Math.PI / 2 ? opposite(cone) : cone;
}

/** Weighted points of a plane. */
type Points = Record<"xs" | "ys" | "weights", number[]>;

function projected(rays: readonly Vec3[], { axis, zero, quarter }: OrientedCone, given?: ArrayLike<number>): Points {
  const count = rays.length, xs = new Array(count), ys = new Array(count), weights = new Array(count);
  for (let i = 0; i < count; i++) {
    const shrink = 1 / (1 + dot(rays[i], axis));
    xs[i] = dot(rays[i], zero) * shrink;
    ys[i] = dot(rays[i], quarter) * shrink;
    weights[i] = given?.[i] ?? 1;
  }
  return { xs, ys, weights };
}

/** The coefficients of `a(x² + y²) + bx + cy + d = 0` (Taubin 1991). */
function taubinCircle({ xs, ys, weights }: Points): Record<"a" | "b" | "c" | "d", number> | undefined {
  let count = 0, total = 0, meanX = 0, meanY = 0;
  for (let i = 0; i < xs.length; i++) {
    const weight = weights[i];
    count += weight > 0 ? 1 : 0;
    total += weight;
    meanX += weight * xs[i];
    meanY += weight * ys[i];
  }
  if (count < 3) return undefined;
  meanX /= total;
  meanY /= total;
  let xx = 0, xy = 0, yy = 0, xz = 0, yz = 0, zz = 0;
  for (let i = 0; i < xs.length; i++) {
    const weight = weights[i] / total, x = xs[i] - meanX, y = ys[i] - meanY, z = x * x + y * y;
    xx += weight * x * x;
    xy += weight * x * y;
    yy += weight * y * y;
    xz += weight * x * z;
    yz += weight * y * z;
    zz += weight * z * z;
  }
  // With z centred and scaled by its mean, the answer is the scatter's eigenvector of least eigenvalue.
  const meanZ = xx + yy, zScale = 2 * Math.sqrt(meanZ);
  const [scaledA, b, c] = leastEigenvector([
    [(zz - meanZ * meanZ) / zScale ** 2, xz / zScale, yz / zScale],
    [xz / zScale, xx, xy],
    [yz / zScale, xy, yy],
  ]);
  const a = scaledA / zScale;
  if (Number.isNaN(a)) return undefined;
  const d = a * (meanX * meanX + meanY * meanY - meanZ) - b * meanX - c * meanY;
  return { a, b: b - 2 * a * meanX, c: c - 2 * a * meanY, d };
}

/** For a symmetric 3 x 3 matrix with no negative eigenvalue. */
function leastEigenvector(rows: readonly [Vec3, Vec3, Vec3]): Vec3 {
  const trace = rows[0][0] + rows[1][1] + rows[2][2];
  let value = 0, best: Vec3 = [NaN, NaN, NaN];
  // Newton's method from zero climbs to the least root of the characteristic polynomial.
  for (let iteration = 0; iteration < 40; iteration++) {
    const p = addScaled(rows[0], [1, 0, 0], -value), q = addScaled(rows[1], [0, 1, 0], -value);
    const r = addScaled(rows[2], [0, 0, 1], -value), adjugate = [cross(q, r), cross(r, p), cross(p, q)];
    best = adjugate.reduce(longer);
    const step = dot(p, adjugate[0]) / (adjugate[0][0] + adjugate[1][1] + adjugate[2][2]);
    if (!(step > 1e-15 * trace)) break;
    value += step;
  }
  return unit(best);
}

function longer(a: Vec3, b: Vec3): Vec3 {
  return dot(b, b) > dot(a, a) ? b : a;
}
