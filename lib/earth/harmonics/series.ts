/** The highest degree whose Legendre functions fit in a double at every latitude. */
export const MAX_DEGREE = 2700;

/**
 * The coefficients of a sum of fully normalised spherical harmonics, without the Condon-Shortley phase.
 * Both lists run through the degrees of order 0, then those of order 1, and so on: see {@link termIndex}.
 */
export interface HarmonicSeries {
  /** The highest degree; -1 when there are no terms. */
  readonly degree: number;
  /** The highest order, at most the degree. */
  readonly order: number;
  /** The factors of `cos(m lon)`. */
  readonly cosine: Float64Array;
  /** The factors of `sin(m lon)`; those of order 0 are zero. */
  readonly sine: Float64Array;
}

/** Limits on the terms that are kept. */
export interface Truncation {
  /** The highest degree; by default the model's. */
  readonly maxDegree?: number;
  /** The highest order; by default the model's. */
  readonly maxOrder?: number;
}

/** Where the term of degree `n` and order `m` lies in the lists of a series whose highest degree is `degree`. */
export function termIndex(degree: number, n: number, m: number): number {
  return m * degree - m * (m - 1) / 2 + n;
}

/** A series of zeros, to be filled in. */
export function zeroSeries(degree: number, order: number = degree): HarmonicSeries {
  if (
    !(Number.isInteger(degree) && Number.isInteger(order) && -1 <= order && order <= degree && degree <= MAX_DEGREE)
  ) {
    throw new RangeError(`Degree ${degree} and order ${order} must be whole, with order <= degree <= ${MAX_DEGREE}`);
  }
  const count = order < 0 ? 0 : termIndex(degree, degree, order) + 1;
  return { degree, order, cosine: new Float64Array(count), sine: new Float64Array(count) };
}

/** The sum of some series, each times its weight, up to the given limits. */
export function combineSeries(
  parts: readonly (readonly [weight: number, series: HarmonicSeries])[],
  { maxDegree = Infinity, maxOrder = Infinity }: Truncation = {},
): HarmonicSeries {
  const degree = Math.min(maxDegree, Math.max(-1, ...parts.map(([, series]) => series.degree)));
  const sum = zeroSeries(degree, Math.min(degree, maxOrder, Math.max(-1, ...parts.map(([, series]) => series.order))));
  for (const [weight, series] of parts) {
    const lastDegree = Math.min(degree, series.degree);
    for (let m = 0; m <= Math.min(sum.order, series.order); m++) {
      const from = termIndex(series.degree, 0, m), to = termIndex(degree, 0, m);
      for (let n = m; n <= lastDegree; n++) {
        sum.cosine[to + n] += weight * series.cosine[from + n];
        sum.sine[to + n] += weight * series.sine[from + n];
      }
    }
  }
  return sum;
}

/** A series without its terms beyond the limits. */
export function truncateSeries(series: HarmonicSeries, limits: Truncation): HarmonicSeries {
  const { maxDegree = Infinity, maxOrder = Infinity } = limits;
  return maxDegree >= series.degree && maxOrder >= series.order ? series : combineSeries([[1, series]], limits);
}

/** The fully normalised form of a series whose coefficients are Schmidt semi-normalised. */
export function fromSchmidt({ degree, order, cosine, sine }: HarmonicSeries): HarmonicSeries {
  const full = zeroSeries(degree, order);
  for (let m = 0, at = 0; m <= order; m++) {
    for (let n = m; n <= degree; n++, at++) {
      full.cosine[at] = cosine[at] / Math.sqrt(2 * n + 1);
      full.sine[at] = sine[at] / Math.sqrt(2 * n + 1);
    }
  }
  return full;
}

/** A series from Gauss coefficients in their usual order: g10, g11, h11, g20, g21, h21, g22, h22 ... */
export function fromGaussCoefficients(coefficients: ArrayLike<number>): HarmonicSeries {
  const degree = Math.sqrt(coefficients.length + 1) - 1;
  const schmidt = zeroSeries(degree);
  for (let n = 1; n <= degree; n++) {
    for (let m = 0; m <= n; m++) {
      schmidt.cosine[termIndex(degree, n, m)] = coefficients[gaussIndex(n, m)];
      if (m > 0) schmidt.sine[termIndex(degree, n, m)] = coefficients[gaussIndex(n, -m)];
    }
  }
  return fromSchmidt(schmidt);
}

/** The place of g(n, m) in the usual order of Gauss coefficients, or that of h(n, -m) for a negative `m`. */
export function gaussIndex(n: number, m: number): number {
  return n * n - 1 + (m > 0 ? 2 * m - 1 : -2 * m);
}
