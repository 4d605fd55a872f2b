/**
 * A geodesic on an ellipsoid of any flattening. It is a great circle on the auxiliary sphere, with arc σ from the
 * node, longitude ω and azimuth α₀ at the node (Karney, "Algorithms for geodesics", J. Geodesy 87, 2013, eqs. 7, 8
 * and 38-40). With w = √(1 + e′² cos² α₀ sin² σ):
 *
 *     s = b ∫ w dσ        λ = ω - f sin α₀ ∫ (2 - f) / (1 + (1 - f) w) dσ        J = ∫ (w - 1 / w) dσ
 *
 * Each integral comes from the Fourier series of its integrand, with as many terms as the flattening needs.
 */
import { isNegative, sinCosDeg } from "../angles.ts";
import { areaExcess } from "../auxiliary_latitude.ts";
import { authalicRadiusSquared, type Ellipsoid } from "../ellipsoid.ts";
import { type FourierSeries, fourierSeries, integrate, termsFor } from "../fourier.ts";

/** An angle by its sine and cosine. */
export type SinCos = readonly [sin: number, cos: number];

/** Stands for a zero whose direction matters; its square is still a normal number. */
export const TINY = 1e-150;

/** The angle of a vector; 0 for no vector. */
export function direction(y: number, x: number): SinCos {
  const length = Math.hypot(y, x);
  return length === 0 ? [y, 1] : [y / length, x / length];
}

/** The parametric latitude β. A pole is moved a little along its meridian, so that azimuths mean something there. */
export function parametric(latDeg: number, { flattening }: Ellipsoid): SinCos {
  const [sin, cos] = sinCosDeg(latDeg);
  return direction((1 - flattening) * sin, Math.max(cos, TINY));
}

/** The great circle of a geodesic, and the integrals along it from its start. Arcs are in radians. */
export class AuxiliaryCircle {
  readonly sinNode: number;
  readonly cosNode: number;
  readonly start: SinCos;
  readonly #startArc: number;
  readonly #k2: number;
  readonly #terms: number;
  #distance?: FourierSeries;
  #longitude?: FourierSeries;
  #spread?: FourierSeries;
  #area?: FourierSeries;

  constructor(readonly ellipsoid: Ellipsoid, [sinLat, cosLat]: SinCos, [sinAzimuth, cosAzimuth]: SinCos) {
    this.sinNode = sinAzimuth * cosLat;
    this.cosNode = Math.hypot(cosAzimuth, sinAzimuth * sinLat);
    this.start = direction(sinLat, cosAzimuth * cosLat);
    this.#startArc = Math.atan2(...this.start);
    this.#k2 = ellipsoid.eccentricitySquared * (this.cosNode / (1 - ellipsoid.flattening)) ** 2;
    this.#terms = termsFor(this.#k2 / (1 + Math.sqrt(1 + this.#k2)) ** 2);
  }

  /** σ at the end of an arc. */
  endOf([sinArc, cosArc]: SinCos): SinCos {
    const [sin, cos] = this.start;
    return [sin * cosArc + cos * sinArc, cos * cosArc - sin * sinArc];
  }

  distanceM(arc: number): number {
    this.#distance ??= this.#seriesOf((w, excess) => excess / (1 + w));
    return this.ellipsoid.polarRadiusM * (arc + integrate(this.#distance, this.#startArc, arc));
  }

  /** The arc that has this length, by Newton's method within a bracket. */
  arcOf(distanceM: number): number {
    const { polarRadiusM } = this.ellipsoid, least = distanceM / polarRadiusM, most = least / this.#w(1);
    let low = Math.min(least, most), high = Math.max(least, most), arc = (low + high) / 2;
    for (let round = 0; round < 100; round++) {
      const step = (distanceM - this.distanceM(arc)) / (polarRadiusM * this.#w(Math.sin(this.#startArc + arc)));
      if (!(Math.abs(step) > 1e-11 * Math.abs(arc))) return arc + step;
      step > 0 ? low = arc : high = arc;
      arc = arc + step >= low && arc + step <= high ? arc + step : (low + high) / 2;
    }
    return arc;
  }

  /** The longitude gained over an arc, in radians and not wrapped. */
  longitude(arc: number, arcAngle: SinCos, [sin2, cos2]: SinCos): number {
    const { flattening: f } = this.ellipsoid, { sinNode, start: [sin1, cos1] } = this;
    this.#longitude ??= this.#seriesOf((w, excess) => -(1 - f) * excess / ((1 + w) * (1 + (1 - f) * w)));
    const turns = Math.round((arc - Math.atan2(...arcAngle)) / (2 * Math.PI)) * (isNegative(sinNode) ? -1 : 1);
    const onSphere = Math.atan2(sinNode * arcAngle[0], cos1 * cos2 + sinNode * sinNode * sin1 * sin2);
    return onSphere + 2 * Math.PI * turns - f * sinNode * (arc + integrate(this.#longitude, this.#startArc, arc));
  }

  /** How neighbouring geodesics have moved apart over an arc. */
  spread(arc: number, [sin2, cos2]: SinCos): { reducedLengthM: number; scale: number; reverseScale: number } {
    this.#spread ??= this.#seriesOf((w, excess) => excess / w);
    const [sin1, cos1] = this.start, w1 = this.#w(sin1), w2 = this.#w(sin2);
    const j = integrate(this.#spread, this.#startArc, arc);
    return {
      reducedLengthM: this.ellipsoid.polarRadiusM * (w2 * (cos1 * sin2) - w1 * (sin1 * cos2) - cos1 * cos2 * j),
      scale: cos1 * cos2 + sin1 * (w2 * sin2 - cos2 * j) / w1,
      reverseScale: cos1 * cos2 + sin2 * (w1 * sin1 + cos1 * j) / w2,
    };
  }

  /** The area between an arc and the equator: the turn of the azimuth, as on a sphere, and the ellipsoid's excess. */
  areaM2(arc: number, [sinArc, cosArc]: SinCos, [, cos2]: SinCos): number {
    const { sinNode, cosNode, ellipsoid, start: [sin1, cos1] } = this;
    const excess = (angle: number): number => {
      const cosLat = Math.hypot(sinNode, cosNode * Math.cos(angle));
      return sinNode * areaExcess(cosNode * Math.sin(angle), cosLat, ellipsoid) / cosLat ** 2;
    };
    this.#area ??= fourierSeries(excess, "odd sines", this.#terms);
    const cosDrop = cosArc > 0 ? sinArc * (cos1 * sinArc / (1 + cosArc) + sin1) : cos1 - cos2;
    const turn = Math.atan2(sinNode * cosNode * cosDrop, sinNode ** 2 + cosNode ** 2 * cos1 * cos2);
    return authalicRadiusSquared(ellipsoid) * (turn + integrate(this.#area, this.#startArc, arc));
  }

  #w(sin: number): number {
    return Math.sqrt(1 + this.#k2 * sin * sin);
  }

  /** The integrands are given w and w² - 1, and leave out their constant part, so that rounding stays small. */
  #seriesOf(integrand: (w: number, excess: number) => number): FourierSeries {
    const sample = (angle: number): number => integrand(this.#w(Math.sin(angle)), this.#k2 * Math.sin(angle) ** 2);
    return fourierSeries(sample, "even cosines", this.#terms);
  }
}
