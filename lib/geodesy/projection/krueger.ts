/**
 * Transverse Mercator by Krüger's series to n⁶ (Karney, J. Geodesy 85, 2011, eqs. 7-11, 35 and 36): project the
 * conformal sphere, then turn conformal latitude into rectifying latitude, both as complex numbers.
 */
import { atan2Deg, DEGREE, sinCosDeg } from "../angles.ts";
import { auxiliaryTangent, geographicTangent } from "../auxiliary_latitude.ts";
import type { Ellipsoid } from "../ellipsoid.ts";
import { POLE_COSINE } from "../latitude_span.ts";
import { type Complex, times } from "./complex.ts";
import type { Projected, Projection } from "./projection.ts";

/** Row j holds the factors of n^j ... n⁶ in the coefficient of sin 2jζ. */
const TO_RECTIFYING = [
  [1 / 2, -2 / 3, 5 / 16, 41 / 180, -127 / 288, 7891 / 37800],
  [13 / 48, -3 / 5, 557 / 1440, 281 / 630, -1983433 / 1935360],
  [61 / 240, -103 / 140, 15061 / 26880, 167603 / 181440],
  [49561 / 161280, -179 / 168, 6601661 / 7257600],
  [34729 / 80640, -3418889 / 1995840],
  [212378941 / 319334400],
];
const TO_CONFORMAL = [
  [-1 / 2, 2 / 3, -37 / 96, 1 / 360, 81 / 512, -96199 / 604800],
  [-1 / 48, -1 / 15, 437 / 1440, -46 / 105, 1118711 / 3870720],
  [-17 / 480, 37 / 840, 209 / 4480, -5569 / 90720],
  [-4397 / 161280, 11 / 504, 830251 / 7257600],
  [-4583 / 161280, 108847 / 3991680],
  [-20648693 / 638668800],
];

/** The north-east quarter of the projection, at unit scale, and the northing of the pole. */
export function kruegerQuadrant(ellipsoid: Ellipsoid): Projection & { poleM: number } {
  const { equatorialRadiusM: a, flattening } = ellipsoid, n = flattening / (2 - flattening), n2 = n * n;
  const radiusM = a * (1 + n2 * (1 / 4 + n2 * (1 / 64 + n2 / 256))) / (1 + n);
  const [toRectifying, toConformal] = [TO_RECTIFYING, TO_CONFORMAL]
    .map((rows) => rows.map((row, j) => n ** (j + 1) * row.reduceRight((sum, factor) => sum * n + factor)));
  const perParallel = (tan: number): number => radiusM / a * Math.hypot(1, (1 - flattening) * tan);
  return {
    poleM: radiusM * Math.PI / 2,
    forward({ latDeg, lonDeg }): Projected {
      const [sinLat, cosLat] = sinCosDeg(latDeg), [sinLon, cosLon] = sinCosDeg(lonDeg);
      const tan = sinLat / Math.max(cosLat, POLE_COSINE), conformal = auxiliaryTangent("conformal", tan, ellipsoid);
      const reach = Math.hypot(conformal, cosLon);
      const { value, slope } = addSines([Math.atan2(conformal, cosLon), Math.asinh(sinLon / reach)], toRectifying);
      return {
        latDeg,
        lonDeg,
        eastingM: radiusM * value[1],
        northingM: radiusM * value[0],
        convergenceDeg: atan2Deg(sinLon * conformal, cosLon * Math.hypot(1, conformal)) - argumentDeg(slope),
        scale: perParallel(tan) * Math.hypot(...slope) / reach,
      };
    },
    reverse({ eastingM, northingM }): Projected {
      const { value: [north, east], slope } = addSines([northingM / radiusM, eastingM / radiusM], toConformal);
      const sinh = Math.sinh(east), cos = Math.max(POLE_COSINE, Math.cos(north)), reach = Math.hypot(sinh, cos);
      const tan = geographicTangent("conformal", Math.sin(north) / reach, ellipsoid);
      return {
        latDeg: atan2Deg(tan, 1),
        lonDeg: atan2Deg(sinh, cos),
        eastingM,
        northingM,
        convergenceDeg: atan2Deg(Math.sin(north) * Math.tanh(east), cos) + argumentDeg(slope),
        scale: perParallel(tan) * reach / Math.hypot(...slope),
      };
    },
  };
}

/** ζ + Σ cⱼ sin 2jζ and its derivative, by Clenshaw's recurrence. */
function addSines([x, y]: Complex, coefficients: readonly number[]): { value: Complex; slope: Complex } {
  const sin = Math.sin(2 * x), cos = Math.cos(2 * x), sinh = Math.sinh(2 * y), cosh = Math.cosh(2 * y);
  const cosine: Complex = [cos * cosh, -sin * sinh];
  const recur = (weightOf: (j: number) => number): Complex[] => {
    let last: Complex = [0, 0], before = last;
    for (let j = coefficients.length; j > 0; j--) {
      const [real, imaginary] = times(cosine, last);
      [last, before] = [[2 * real - before[0] + weightOf(j) * coefficients[j - 1], 2 * imaginary - before[1]], last];
    }
    return [last, before];
  };
  const shift = times([sin * cosh, cos * sinh], recur(() => 1)[0]);
  const [last, before] = recur((j) => 2 * j), bend = times(cosine, last);
  return { value: [x + shift[0], y + shift[1]], slope: [1 - before[0] + bend[0], bend[1] - before[1]] };
}

function argumentDeg([real, imaginary]: Complex): number {
  return Math.atan2(imaginary, real) / DEGREE;
}
