/**
 * The inverse problem for bulk work, with no allocation and one arctangent. The unknown is the lead of the longitude
 * on the auxiliary sphere over the true one. It is small, so each of Newton's steps only turns the first spherical
 * triangle by a Taylor series. The integrals are the series of Karney (J. Geodesy 87, 2013, eqs. 17, 18, 24, 25).
 */
import type { Ellipsoid } from "../ellipsoid.ts";

/** Within 8° of the antipode the lead is too sensitive for this method. */
const NEAR_ANTIPODE_COSINE = -0.99;
const MOST_FLATTENING = 0.01;
const MOST_STEPS = 8;

/** Solves one pair after another. Good to 15 nm where it answers at all. */
export class QuickInverse {
  /** Set these before {@link solve}: the parametric latitudes, and the difference of longitude. */
  sinLat1 = 0.5;
  cosLat1 = 0.5;
  sinLat2 = 0.5;
  cosLat2 = 0.5;
  sinEast = 0.5;
  cosEast = 0.5;
  /** After {@link solve}: the distance, and the difference of longitude on the auxiliary sphere. */
  distanceM = 0.5;
  sinOmega = 0.5;
  cosOmega = 0.5;
  readonly #ellipsoid: Ellipsoid;
  readonly #secondEccentricitySquared: number;
  /** The coefficients of ε, ε² ... in A₃, then those of C₃₁ to C₃₅. */
  readonly #longitudeTerms: Float64Array;

  constructor(ellipsoid: Ellipsoid) {
    const { flattening, eccentricitySquared } = ellipsoid, n = flattening / (2 - flattening), n2 = n * n;
    this.#ellipsoid = ellipsoid;
    this.#secondEccentricitySquared = eccentricitySquared / (1 - flattening) ** 2;
    this.#longitudeTerms = new Float64Array([
      [(n - 1) / 2, (3 * n2 - n - 2) / 8, -(n2 + 3 * n + 1) / 16, -(2 * n + 3) / 64, -3 / 128],
      [(1 - n) / 4, (1 - n2) / 8, (3 + 3 * n - n2) / 64, (5 + 2 * n) / 128, 3 / 128],
      [(2 - 3 * n + n2) / 32, (3 - 2 * n - 3 * n2) / 64, (3 + n) / 128, 5 / 256],
      [(5 - 9 * n + 5 * n2) / 192, (9 - 10 * n) / 384, 7 / 512],
      [(7 - 14 * n) / 512, 7 / 512],
      [21 / 2560],
    ].flat());
  }

  /** False for a pair that needs the general solver: coincident or nearly antipodal points, or a large flattening. */
  solve(): boolean {
    const { sinLat1, cosLat1, sinLat2, cosLat2, sinEast, cosEast } = this, c = this.#longitudeTerms;
    const { flattening, polarRadiusM } = this.#ellipsoid, sines = sinLat1 * sinLat2, cosines = cosLat1 * cosLat2;
    const north = cosLat1 * sinLat2 - sinLat1 * cosLat2 * cosEast, east = cosLat2 * sinEast;
    const sinFirst = Math.sqrt(north * north + east * east), cosFirst = sines + cosines * cosEast;
    if (!(sinFirst > 1e-12 && cosFirst > NEAR_ANTIPODE_COSINE && Math.abs(flattening) <= MOST_FLATTENING)) return false;
    const firstArc = Math.atan2(sinFirst, cosFirst);
    for (let steps = 0, lead = 0, step = 1; steps < MOST_STEPS; steps++, lead += step) {
      const l2 = lead * lead, sinLead = lead * (1 - l2 * (1 / 6 - l2 * (1 / 120 - l2 * (1 / 5040))));
      const versine = l2 * (1 / 2 - l2 * (1 / 24 - l2 * (1 / 720 - l2 * (1 / 40320))));
      const sinOmega = sinEast + (cosEast * sinLead - sinEast * versine), drop = sinEast * sinLead + cosEast * versine;
      const x = cosLat2 * sinOmega, y = north + sinLat1 * cosLat2 * drop;
      const sin1 = Math.sqrt(x * x + y * y), cos1 = cosFirst - cosines * drop, perSin = 1 / sin1;
      const turn = sin1 * cosFirst - cos1 * sinFirst, t2 = turn * turn;
      const arcGain = turn * (1 + t2 * (1 / 6 + t2 * (3 / 40 + t2 * (15 / 336 + t2 * (105 / 3456)))));
      const arc = firstArc + arcGain, sinNode = cosLat1 * x * perSin, cosNode2 = 1 - sinNode * sinNode;
      const k2 = this.#secondEccentricitySquared * cosNode2, e = k2 / (2 + k2 + 2 * Math.sqrt(1 + k2)), e2 = e * e;
      // sin 2jσ₂ - sin 2jσ₁ = 2 cos j(σ₁ + σ₂) sin jσ₁₂, and both factors follow Chebyshev's recurrence.
      const m1 = cosNode2 > 1e-15 ? cos1 - 2 * sines / cosNode2 : 0, m2 = 2 * m1 * m1 - 1, m3 = 2 * m1 * m2 - m1;
      const m4 = 2 * m2 * m2 - 1, m5 = 2 * m1 * m4 - m3;
      const sin2 = 2 * cos1 * sin1, sin3 = 2 * cos1 * sin2 - sin1, sin4 = 2 * cos1 * sin3 - sin2;
      const sin5 = 2 * cos1 * sin4 - sin3;
      if (Math.abs(step) < 2e-11 * sin1) {
        const sixth = -7 / 2048 * (2 * m3 * m3 - 1) * (2 * cos1 * sin5 - sin4);
        const late = (3 * e2 - 5) / 512 * m4 * sin4 + e * (-7 / 1280 * m5 * sin5 + e * sixth);
        const middle = (-1 / 16 + e2 * (1 / 32 - 9 / 2048 * e2)) * m2 * sin2 +
          e * ((3 / 256 * e2 - 1 / 48) * m3 * sin3 + e * late);
        const gain = arcGain + 2 * e * ((-1 / 2 + e2 * (3 / 16 - e2 / 32)) * m1 * sin1 + e * middle);
        const stretch = (e + e2 * (1 / 4 + e2 * (1 / 64 + e2 / 256))) / (1 - e);
        this.distanceM = polarRadiusM * (firstArc + (gain + stretch * (firstArc + gain)));
        this.sinOmega = sinOmega, this.cosOmega = cosEast - drop;
        return true;
      }
      const rate = flattening * (1 + e * (c[0] + e * (c[1] + e * (c[2] + e * (c[3] + e * c[4])))));
      const late = (c[14] + e * (c[15] + e * c[16])) * m3 * sin3 +
        e * ((c[17] + e * c[18]) * m4 * sin4 + e * c[19] * m5 * sin5);
      const ripple = (c[5] + e * (c[6] + e * (c[7] + e * (c[8] + e * c[9])))) * m1 * sin1 +
        e * ((c[10] + e * (c[11] + e * (c[12] + e * c[13]))) * m2 * sin2 + e * late);
      const nodeSlope = (cosines * (cosEast - drop) - sinNode * sinNode * cos1) * perSin;
      step = (rate * sinNode * (arc + 2 * e * ripple) - lead) / (1 - rate * (sinNode * sinNode + arc * nodeSlope));
    }
    return false;
  }
}
