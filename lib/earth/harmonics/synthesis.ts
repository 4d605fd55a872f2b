// Sums  S = Σ q^(n+1) (C cos mλ + S sin mλ) P(n,m)(t)  with q = a / r, t = sin φ and u = cos φ.
//
// Each Legendre function is u^m times a polynomial in t. The polynomials follow the three-term recurrence in n, and
// u^m is applied once to the sum of each order (Holmes and Featherstone's modified forward column method). Nothing
// is divided by u, so the poles are ordinary points. At high degree the polynomials overflow where u^m underflows,
// so a power of two is moved from one to the other.
//
// The sums over n do not depend on λ. They are the Fourier coefficients of a circle of latitude, on which each
// further point costs O(order) in place of O(degree × order).

import { sinCosDeg } from "../../geodesy/angles.ts";
import type { Vec3 } from "../../numeric/vector.ts";
import { type HarmonicSeries, termIndex } from "./series.ts";

/** A circle of latitude, in spherical coordinates. */
export interface SphericalCircle {
  /** The series' reference radius over the distance from the centre. */
  readonly radiusRatio: number;
  /** Sine of the geocentric latitude. */
  readonly sinLat: number;
  /** Cosine of the geocentric latitude. */
  readonly cosLat: number;
}

/** A harmonic sum at a point. */
export interface HarmonicSum {
  /** The sum. */
  readonly value: number;
  /** Its gradient times the distance from the centre: east, north and up on the sphere. */
  readonly gradient: Vec3;
}

/** The numbers kept for each order: the factors of cos mλ and sin mλ in the value, and in its three derivatives. */
const STRIDE = 8;

/**
 * Sums a series round a circle of latitude, and returns the sum as a function of longitude in degrees.
 * Stable at every latitude to degree 2700: at degree 2190 the addition theorem holds to one part in 1e9.
 */
export function harmonicCircle(series: HarmonicSeries, circle: SphericalCircle): (lonDeg: number) => HarmonicSum {
  const fourier = fourierCoefficients(series, circle);
  if (!fourier.every(Number.isFinite)) {
    throw new RangeError(`A series of degree ${series.degree} diverges at ${1 / circle.radiusRatio} of its radius`);
  }
  return (lonDeg) => {
    if (!Number.isFinite(lonDeg)) throw new RangeError(`Longitude ${lonDeg} is not a finite number of degrees`);
    const [sinLon, cosLon] = sinCosDeg(lonDeg);
    let value = 0, east = 0, north = 0, up = 0;
    for (let at = 0, cos = 1, sin = 0; at < fourier.length; at += STRIDE) {
      value += fourier[at] * cos + fourier[at + 1] * sin;
      east += fourier[at + 2] * cos + fourier[at + 3] * sin;
      north += fourier[at + 4] * cos + fourier[at + 5] * sin;
      up += fourier[at + 6] * cos + fourier[at + 7] * sin;
      const nextCos = cos * cosLon - sin * sinLon;
      sin = sin * cosLon + cos * sinLon;
      cos = nextCos;
    }
    return { value, gradient: [east, north, up] };
  };
}

function fourierCoefficients(series: HarmonicSeries, circle: SphericalCircle): Float64Array {
  const { radiusRatio: q, sinLat: t, cosLat: u } = circle;
  // Far out, the high degrees add nothing but slow subnormal arithmetic.
  const lastDegree = q < 1 ? Math.min(series.degree, Math.ceil(Math.log(1e-30) / Math.log(q))) : series.degree;
  const lastOrder = Math.min(series.order, lastDegree);
  const fourier = new Float64Array(STRIDE * (lastOrder + 1));
  const sumOrder = orderSummer(series, circle, lastDegree);

  // The polynomials reach 2^(0.7 n) at the poles.
  const shift = 2 ** Math.min(930, Math.max(0, Math.ceil(0.7 * lastDegree) - 700));
  let sectoral = 1 / shift;
  let weight = q * shift; // q^(m+1) u^m
  let weightOverU = 0; // Always multiplied by m.
  for (let m = 0; m <= lastOrder; m++) {
    const [c, s, slopeC, slopeS, radialC, radialS] = sumOrder(m, sectoral);
    const at = STRIDE * m, turn = m * weightOverU;
    fourier[at] = weight * c;
    fourier[at + 1] = weight * s;
    fourier[at + 2] = turn * s;
    fourier[at + 3] = -turn * c;
    fourier[at + 4] = weight * u * slopeC - turn * t * c;
    fourier[at + 5] = weight * u * slopeS - turn * t * s;
    fourier[at + 6] = -weight * radialC;
    fourier[at + 7] = -weight * radialS;
    sectoral *= Math.sqrt(m === 0 ? 3 : (2 * m + 3) / (2 * m + 2));
    weightOverU = weight * q;
    weight = weightOverU * u;
  }
  return fourier;
}

/** For one order, the sums over degree of C and S times the polynomial, its slope in t, and n + 1 times itself. */
type OrderSummer = (m: number, sectoral: number) => number[];

function orderSummer(series: HarmonicSeries, circle: SphericalCircle, lastDegree: number): OrderSummer {
  const { cosine, sine } = series, { radiusRatio: q, sinLat: t } = circle;
  const roots = new Float64Array(2 * lastDegree + 4);
  for (let k = 0; k < roots.length; k++) roots[k] = Math.sqrt(k);
  return (m, sectoral) => {
    const start = termIndex(series.degree, 0, m);
    let c = 0, s = 0, slopeC = 0, slopeS = 0, radialC = 0, radialS = 0;
    let p = sectoral, slope = 0, lastP = 0, lastSlope = 0, back = 0;
    for (let n = m; n <= lastDegree; n++) {
      const termC = cosine[start + n] * p, termS = sine[start + n] * p;
      c += termC;
      s += termS;
      radialC += (n + 1) * termC;
      radialS += (n + 1) * termS;
      slopeC += cosine[start + n] * slope;
      slopeS += sine[start + n] * slope;

      // t P(n) = e(n+1) P(n+1) + e(n) P(n-1), where e(n)² = (n² - m²) / (4n² - 1).
      const e = roots[n + 1 - m] * roots[n + 1 + m] / (roots[2 * n + 1] * roots[2 * n + 3]), forward = q / e;
      const nextP = forward * (t * p - back * lastP), nextSlope = forward * (p + t * slope - back * lastSlope);
      lastP = p;
      lastSlope = slope;
      p = nextP;
      slope = nextSlope;
      back = q * e;
    }
    return [c, s, slopeC, slopeS, radialC, radialS];
  };
}
