/**
 * The exact transverse Mercator (Lee, Cartographica 13, 1976; Karney, J. Geodesy 85, 2011, section 3). Mercator's
 * plane ψ + iλ and the wanted one ξ + iη are both closed functions of Thompson's variable w = u + iv:
 *
 *     ψ + iλ = atanh(sn w) - e atanh(e sn w)        ξ + iη = E(w) - e² sn w cn w / dn w
 *
 * So either way, solve one for w by Newton's method and evaluate the other. Both have a triple zero at w = iK′, the
 * branch point on the equator, and are singular at K + iK′; the first guesses follow those two.
 */
import { atan2Deg, DEGREE } from "../angles.ts";
import { auxiliaryTangent, geographicTangent, tanDeg } from "../auxiliary_latitude.ts";
import type { Ellipsoid } from "../ellipsoid.ts";
import { carlsonRF, carlsonRG, type Jacobi, jacobi, secondKind } from "../elliptic.ts";
import { type Complex, times } from "./complex.ts";
import type { MapPoint, Projected, Projection } from "./projection.ts";

const RIGHT = Math.PI / 2;

/** A value of w with Jacobi's functions of its two parts, of parameters e² and 1 - e². */
interface Thompson {
  readonly w: Complex;
  readonly u: Jacobi;
  readonly v: Jacobi;
}

/** The north-east quarter of the projection at unit scale, continued south beyond the branch point. */
export class LeeQuadrant implements Projection {
  readonly poleM: number;
  readonly #e: number;
  readonly #m: number;
  readonly #rest: number;
  /** K + iK′, and the finite part of ξ + iη there, E + i(K′ - E′). */
  readonly #corner: Complex;
  readonly #mapCorner: Complex;

  constructor(readonly ellipsoid: Ellipsoid) {
    if (!(ellipsoid.flattening > 0)) {
      throw new RangeError("The exact transverse Mercator needs a positive flattening. Use the series.");
    }
    const m = this.#m = ellipsoid.eccentricitySquared, rest = this.#rest = 1 - m;
    this.#e = Math.sqrt(m);
    this.#corner = [carlsonRF(0, rest, 1), carlsonRF(0, m, 1)];
    this.#mapCorner = [2 * carlsonRG(0, rest, 1), this.#corner[1] - 2 * carlsonRG(0, m, 1)];
    this.poleM = ellipsoid.equatorialRadiusM * this.#mapCorner[0];
  }

  forward({ latDeg, lonDeg }: { latDeg: number; lonDeg: number }): Projected {
    if (latDeg === 90) return { latDeg, lonDeg, eastingM: 0, northingM: this.poleM, convergenceDeg: lonDeg, scale: 1 };
    const tan = tanDeg(latDeg);
    const target: Complex = [Math.asinh(auxiliaryTangent("conformal", tan, this.ellipsoid)), lonDeg * DEGREE];
    const at = this.#solve(target, this.#guessFromMercator(target), "mercator");
    const [northingM, eastingM] = this.#map(at).map((part) => part * this.ellipsoid.equatorialRadiusM);
    // Near the pole the scale is a ratio of two small numbers, which must come from the same w.
    const found = geographicTangent("conformal", Math.sinh(this.#mercator(at)[0]), this.ellipsoid);
    return { latDeg, lonDeg, eastingM, northingM, ...this.#distortion(at, found) };
  }

  reverse({ eastingM, northingM }: MapPoint): Projected {
    const { equatorialRadiusM } = this.ellipsoid;
    if (eastingM === 0 && northingM === this.poleM) return this.forward({ latDeg: 90, lonDeg: 0 });
    const target: Complex = [northingM / equatorialRadiusM, eastingM / equatorialRadiusM];
    const at = this.#solve(target, this.#guessFromMap(target), "map"), [isometric, lon] = this.#mercator(at);
    const tan = geographicTangent("conformal", Math.sinh(isometric), this.ellipsoid);
    return { latDeg: atan2Deg(tan, 1), lonDeg: lon / DEGREE, eastingM, northingM, ...this.#distortion(at, tan) };
  }

  #at(w: Complex): Thompson {
    return { w, u: jacobi(w[0], this.#m, this.#rest), v: jacobi(w[1], this.#rest, this.#m) };
  }

  #mercator({ u, v }: Thompson): Complex {
    const e = this.#e, m = this.#m, rest = this.#rest;
    const sphere = Math.asinh(u.sn * v.dn / Math.sqrt(u.cn ** 2 + rest * (u.sn * v.sn) ** 2));
    return [
      sphere - e * Math.asinh(e * u.sn / Math.sqrt(m * u.cn ** 2 + rest * v.cn ** 2)),
      Math.atan2(u.dn * v.sn, u.cn * v.cn) - e * Math.atan2(e * u.cn * v.sn, u.dn * v.cn),
    ];
  }

  #map({ w, u, v }: Thompson): Complex {
    const m = this.#m, rest = this.#rest, divisor = m * u.cn ** 2 + rest * v.cn ** 2;
    const epsilon = ({ sn, cn }: Jacobi, parameter: number): number =>
      cn < 0 ? 2 * secondKind(1, 0, parameter) - secondKind(sn, cn, parameter) : secondKind(sn, cn, parameter);
    return [
      epsilon(u, m) - m * u.sn * u.cn * u.dn / divisor,
      w[1] - epsilon(v, rest) + rest * v.sn * v.cn * v.dn / divisor,
    ];
  }

  /** dw / d(ψ + iλ) = cn w dn w / (1 - e²), and dw / d(ξ + iη) = dn² w / (1 - e²). */
  #solve(target: Complex, guess: Complex, plane: "mercator" | "map"): Thompson {
    let at = this.#at(guess);
    for (let round = 0, polishes = 0; round < 30 && polishes < 2; round++) {
      const { w, u, v } = at, value = plane === "map" ? this.#map(at) : this.#mercator(at);
      const miss: Complex = [target[0] - value[0], target[1] - value[1]], size = Math.hypot(...miss);
      const fromBranch = Math.hypot(w[0], w[1] - this.#corner[1]);
      // Beside the branch point the guess is already exact, and a step would only magnify rounding.
      if (fromBranch < 1e-4 || (size < 1e-15 && fromBranch < 1e-2)) break;
      const dn: Complex = [u.dn * v.cn * v.dn, -this.#m * u.sn * u.cn * v.sn];
      const step = times(miss, times(dn, plane === "map" ? dn : [u.cn * v.cn, -u.sn * u.dn * v.sn * v.dn]));
      const divisor = this.#rest * (v.cn ** 2 + this.#m * (u.sn * v.sn) ** 2) ** 2;
      at = this.#at([w[0] + step[0] / divisor, w[1] + step[1] / divisor]);
      if (!(size > 1e-8)) polishes++;
    }
    return at;
  }

  #guessFromMercator([isometric, lon]: Complex): Complex {
    const e = this.#e, [k, kPrime] = this.#corner, beyond = lon - (1 - e) * RIGHT;
    if (isometric < -e * RIGHT / 2 && beyond > -e * RIGHT && isometric < beyond) {
      const sinh = Math.sinh(1 - isometric / e), angle = (RIGHT - lon) / e, stretch = 1 + this.#m / 2;
      return [
        k - stretch * Math.asinh(Math.sin(angle) / Math.hypot(Math.cos(angle), sinh)),
        kPrime - stretch * Math.atan2(Math.cos(angle), sinh),
      ];
    }
    if (isometric < e * RIGHT && beyond > -e * RIGHT) return this.#besideBranch([isometric / e, beyond / e]);
    const sinh = Math.sinh(isometric), cos = Math.cos(lon);
    return [k / RIGHT * Math.atan2(sinh, cos), k / RIGHT * Math.asinh(Math.sin(lon) / Math.hypot(cos, sinh))];
  }

  #guessFromMap([north, east]: Complex): Complex {
    const [k, kPrime] = this.#corner, [pole, branch] = this.#mapCorner, beyond = east - branch;
    if (east > 1.25 * branch || (north < -pole / 4 && north < beyond)) {
      const squared = (north - pole) ** 2 + beyond ** 2;
      return [k + (north - pole) / squared, kPrime - beyond / squared];
    }
    if (beyond > 0 || (east > 0.75 * branch && north < pole / 4)) return this.#besideBranch([north, beyond]);
    return [north * k / pole, east * k / pole];
  }

  /** The root of `-(1 - e²) (w - iK′)³ / 3 = offset` that lies in the quadrant. */
  #besideBranch([x, y]: Complex): Complex {
    const radius = Math.cbrt(3 * Math.hypot(x, y) / this.#rest), angle = (Math.atan2(y - x, x + y) - 1.5 * RIGHT) / 3;
    return [radius * Math.cos(angle), this.#corner[1] + radius * Math.sin(angle)];
  }

  /** From d(ξ + iη) / d(ψ + iλ) = cn w / dn w. */
  #distortion({ u, v }: Thompson, tan: number): { convergenceDeg: number; scale: number } {
    const m = this.#m, rest = this.#rest;
    const slope = Math.sqrt((rest * v.sn ** 2 + (u.cn * v.dn) ** 2) / (m * u.cn ** 2 + rest * v.cn ** 2));
    return {
      convergenceDeg: atan2Deg(rest * u.sn * v.sn * v.cn, u.cn * u.dn * v.dn),
      scale: Math.sqrt(1 + rest * tan * tan) * slope,
    };
  }
}
