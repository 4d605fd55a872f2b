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
    if (!Number.isFinite(value + east + north + up)) {
      throw new RangeError(`A series of degree ${series.degree} diverges at ${1 / circle.radiusRatio} of its radius`);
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

  // The polynomials reach 2^(0.7 n) at the poles.
  const shift = 2 ** Math.min(930, Math.max(0, Math.ceil(0.7 * lastDegree) - 700));
  const recurrence = recurrenceFor(circle, lastDegree, shift);
  let weight = q * shift; // q^(m+1) u^m
  let weightOverU = 0; // Always multiplied by m.
  for (let m = 0; m <= lastOrder; m++) {
    const [c, s, slopeC, slopeS, radialC, radialS] = sumOrder(series, recurrence, m);
    const at = STRIDE * m, turn = m * weightOverU;
    fourier[at] = weight * c;
    fourier[at + 1] = weight * s;
    fourier[at + 2] = turn * s;
    fourier[at + 3] = -turn * c;
    fourier[at + 4] = weight * u * slopeC - turn * t * c;
    fourier[at + 5] = weight * u * slopeS - turn * t * s;
    fourier[at + 6] = -weight * radialC;
    fourier[at + 7] = -weight * radialS;
    weightOverU = weight * q;
    weight = weightOverU * u;
  }
  return fourier;
}

/**
 * The recurrence is t P(n) = e(n+1) P(n+1) + e(n) P(n-1), where e(n)² = (n - m)(n + m) / (4n² - 1).
 * These tables keep its roots and divisions out of the inner loop, and bring in the powers of q.
 */
interface Recurrence {
  readonly t: number;
  /** √k. */
  readonly roots: Float64Array;
  /** 1 / √k. */
  readonly inverseRoots: Float64Array;
  /** q √(4 (n+1)² - 1). */
  readonly forwards: Float64Array;
  /** q / √(4 (n+1)² - 1). */
  readonly backs: Float64Array;
  /** The polynomial of degree and order m, which is a constant. */
  readonly sectorals: Float64Array;
}

function recurrenceFor({ radiusRatio: q, sinLat: t }: SphericalCircle, lastDegree: number, shift: number): Recurrence {
  const [roots, inverseRoots] = [0, 0].map(() => new Float64Array(2 * lastDegree + 4));
  for (let k = 1; k < roots.length; k++) {
    roots[k] = Math.sqrt(k);
    inverseRoots[k] = 1 / roots[k];
  }
  const [forwards, backs, sectorals] = [0, 0, 0].map(() => new Float64Array(lastDegree + 1));
  for (let n = 0; n <= lastDegree; n++) {
    forwards[n] = q * roots[2 * n + 1] * roots[2 * n + 3];
    backs[n] = q * inverseRoots[2 * n + 1] * inverseRoots[2 * n + 3];
    sectorals[n] = n === 0 ? 1 / shift : sectorals[n - 1] * Math.sqrt(n === 1 ? 3 : (2 * n + 1) / (2 * n));
  }
  return { t, roots, inverseRoots, forwards, backs, sectorals };
}

/** For one order, the sums over degree of C and S times the polynomial, its slope in t, and n + 1 times itself. */
function sumOrder({ degree, cosine, sine }: HarmonicSeries, recurrence: Recurrence, m: number): number[] {
  const { t, roots, inverseRoots, forwards, backs, sectorals } = recurrence;
  let c = 0, s = 0, slopeC = 0, slopeS = 0, radialC = 0, radialS = 0;
  let p = sectorals[m], slope = 0, lastP = 0, lastSlope = 0, back = 0;
  for (let n = m, at = termIndex(degree, m, m); n < forwards.length; n++, at++) {
    const termC = cosine[at] * p, termS = sine[at] * p;
    c += termC;
    s += termS;
    radialC += (n + 1) * termC;
    radialS += (n + 1) * termS;
    slopeC += cosine[at] * slope;
    slopeS += sine[at] * slope;

    const forward = forwards[n] * inverseRoots[n + 1 - m] * inverseRoots[n + 1 + m];
    const ofThis = forward * t, ofLast = forward * back;
    const nextP = ofThis * p - ofLast * lastP, nextSlope = ofThis * slope + (forward * p - ofLast * lastSlope);
    lastP = p;
    lastSlope = slope;
    p = nextP;
    slope = nextSlope;
    back = backs[n] * roots[n + 1 - m] * roots[n + 1 + m];
  }
  return [c, s, slopeC, slopeS, radialC, radialS];
}
