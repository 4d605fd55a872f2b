/**
 * Elliptic integrals by duplication (Carlson, Numerical Algorithms 10, 1995; DLMF 19.25 and 19.36), and Jacobi's
 * functions by the arithmetic-geometric mean. All are good to a few units in the last place. The parameter is m = k².
 */

type Triple = readonly [x: number, y: number, z: number];

/** When the arguments agree this well, the fifth-order remainder is exact to rounding. */
const AGREEMENT = 1e-3;
const MOST_DUPLICATIONS = 100;

/** Carlson's R_F(x, y, z). At most one argument may be 0. */
export function carlsonRF(x: number, y: number, z: number): number {
  if (x + y === 0 || y + z === 0 || z + x === 0) return Infinity;
  while (disagree(x, y, z)) {
    const shift = duplicationShift(x, y, z);
    x = (x + shift) / 4, y = (y + shift) / 4, z = (z + shift) / 4;
  }
  const mean = (x + y + z) / 3, dx = 1 - x / mean, dy = 1 - y / mean, dz = -dx - dy;
  const e2 = dx * dy - dz * dz, e3 = dx * dy * dz;
  return (1 + (e3 / 14 - e2 / 10 + e2 * e2 / 24 - 3 * e2 * e3 / 44)) / Math.sqrt(mean);
}

/** Carlson's R_C(x, y), for positive y. */
export function carlsonRC(x: number, y: number): number {
  return carlsonRF(x, y, y);
}

/** Carlson's R_D(x, y, z). */
export function carlsonRD(x: number, y: number, z: number): number {
  return carlsonRJ([x, y, z], z);
}

/** Carlson's R_J(x, y, z, p), for positive p. */
export function carlsonRJ([x, y, z]: readonly [number, number, number], p: number): number {
  if (x + y === 0 || y + z === 0 || z + x === 0) return Infinity;
  let sum = 0, weight = 1;
  for (let round = 0; round < MOST_DUPLICATIONS && (disagree(x, y, z) || disagree(x, y, p)); round++) {
    const shift = duplicationShift(x, y, z), root = Math.sqrt(p) * (p + shift);
    const other = p * (Math.sqrt(x) + Math.sqrt(y) + Math.sqrt(z)) + Math.sqrt(x * y * z);
    sum += weight * (p === z ? 1 / root : carlsonRC(other * other, root * root));
    weight /= 4, x = (x + shift) / 4, y = (y + shift) / 4, z = (z + shift) / 4, p = (p + shift) / 4;
  }
  const mean = (x + y + z + 2 * p) / 5;
  return 3 * sum + weight * remainderOfRJ([1 - x / mean, 1 - y / mean, 1 - z / mean]) / (mean * Math.sqrt(mean));
}

/** Carlson's R_G(x, y, z). */
export function carlsonRG(x: number, y: number, z: number): number {
  // With the middle value last, the three terms have one sign.
  const [low, middle, high] = [x, y, z].sort((a, b) => a - b);
  if (middle === 0) return Math.sqrt(high) / 2;
  const second = (middle - low) * (high - middle) * carlsonRD(low, high, middle) / 3;
  return (middle * carlsonRF(low, high, middle) + second + Math.sqrt(low * high / middle)) / 2;
}

function remainderOfRJ([dx, dy, dz]: Triple): number {
  const dp = -(dx + dy + dz) / 2, product = dx * dy * dz, e2 = dx * dy + dy * dz + dz * dx - 3 * dp * dp;
  const e3 = product + 2 * e2 * dp + 4 * dp ** 3, e4 = (2 * product + e2 * dp + 3 * dp ** 3) * dp;
  return 1 + (e3 / 6 - 3 * e2 / 14 + 9 * e2 * e2 / 88 - 3 * e4 / 22 - 9 * e2 * e3 / 52 + 3 * product * dp * dp / 26);
}

function disagree(x: number, y: number, z: number): boolean {
  return Math.max(x, y, z) > (1 + AGREEMENT) * Math.min(x, y, z) && Math.min(x, y, z) >= 0;
}

function duplicationShift(x: number, y: number, z: number): number {
  const rootX = Math.sqrt(x), rootY = Math.sqrt(y), rootZ = Math.sqrt(z);
  return rootX * rootY + rootY * rootZ + rootZ * rootX;
}

/** Legendre's integral of the first kind, F(φ | m). An amplitude of π/2 gives the complete K(m). */
export function ellipticF(amplitude: number, m: number): number {
  return overAmplitude(amplitude, (sin, cos) => sin * carlsonRF(cos * cos, deltaSquared(sin, cos, m), 1));
}

/** Legendre's integral of the second kind, E(φ | m). An amplitude of π/2 gives the complete E(m). */
export function ellipticE(amplitude: number, m: number): number {
  return overAmplitude(amplitude, (sin, cos) => secondKind(sin, cos, m));
}

/** Legendre's integral of the third kind, Π(n; φ | m), for n below 1. */
export function ellipticPi(amplitude: number, m: number, n: number): number {
  return ellipticF(amplitude, m) + n / 3 * overAmplitude(
        amplitude,
        (sin, cos) => sin ** 3 * carlsonRJ([cos * cos, deltaSquared(sin, cos, m), 1], deltaSquared(sin, cos, n)),
      );
}

/** E(φ | m) within a right angle of 0, from the sine and cosine of φ. Each form adds terms of one sign. */
export function secondKind(sin: number, cos: number, m: number): number {
  const cos2 = cos * cos, delta2 = deltaSquared(sin, cos, m), third = m * sin * sin / 3;
  if (m <= 0) return sin * (carlsonRF(cos2, delta2, 1) - third * carlsonRD(cos2, delta2, 1));
  if (m === 1) return sin;
  const integrals = carlsonRF(cos2, delta2, 1) + third * carlsonRD(cos2, 1, delta2);
  return sin * ((1 - m) * integrals + m * Math.abs(cos) / Math.sqrt(delta2));
}

function deltaSquared(sin: number, cos: number, m: number): number {
  return m < 0 ? 1 - m * sin * sin : 1 - m + m * cos * cos;
}

function overAmplitude(amplitude: number, principal: (sin: number, cos: number) => number): number {
  const halfTurns = Math.abs(amplitude) <= Math.PI / 2 ? 0 : Math.round(amplitude / Math.PI);
  const rest = amplitude - halfTurns * Math.PI, cos = Math.abs(rest) === Math.PI / 2 ? 0 : Math.cos(rest);
  return principal(Math.sin(rest), cos) + (halfTurns && 2 * halfTurns * principal(1, 0));
}

/** Jacobi's elliptic functions of one argument. */
export interface Jacobi {
  /** The sine of the amplitude. */
  readonly sn: number;
  /** Its cosine. */
  readonly cn: number;
  /** The root of 1 - m sn². */
  readonly dn: number;
}

/** sn, cn and dn of `u`, for m from 0 to 1. Pass `complement`, 1 - m, where it is known better than m. */
export function jacobi(u: number, m: number, complement: number = 1 - m): Jacobi {
  if (!(m >= 0 && m <= 1)) throw new RangeError(`The parameter m is ${m}; it must be from 0 to 1.`);
  if (complement === 0) return { sn: Math.tanh(u), cn: 1 / Math.cosh(u), dn: 1 / Math.cosh(u) };
  if (m < 1e-17) return { sn: Math.sin(u), cn: Math.cos(u), dn: 1 };
  // Gauss's descending transformation (DLMF 22.7), with 1 - k kept free of cancellation.
  const root = Math.sqrt(complement), k = m / (1 + root) ** 2, rest = 2 * root / (1 + root);
  const { sn, cn, dn } = jacobi(u / (1 + k), k * k, rest * (1 + k)), divisor = 1 + k * sn * sn;
  return { sn: (1 + k) * sn / divisor, cn: cn * dn / divisor, dn: (rest + k * cn * cn) / divisor };
}
