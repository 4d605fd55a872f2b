import { checkChoice } from "../../io/input_error.ts";
import { atan2Deg, sinCosDeg, wrap180 } from "../angles.ts";
import { auxiliaryTangent, geographicTangent, tanDeg } from "../auxiliary_latitude.ts";
import { atanhOverE, WGS84 } from "../ellipsoid.ts";
import { POLE_COSINE } from "../latitude_span.ts";
import { placed, type Projected, type Projection, type ProjectionOptions, scaleOf } from "./projection.ts";

/** Which polar stereographic. */
export interface PolarStereographicOptions extends ProjectionOptions {
  /** The pole at the centre; the north one unless given. */
  readonly pole?: "north" | "south";
  /** The latitude at which `scale` holds; the pole unless given. */
  readonly standardLatDeg?: number;
}

/** The polar stereographic projection (Snyder, Map Projections, 1987, chapter 21). Good to 5 nm. */
export function polarStereographic(options: PolarStereographicOptions = {}): Projection {
  const { ellipsoid = WGS84, pole, standardLatDeg } = options, sign = pole === "south" ? -1 : 1;
  checkChoice("pole", pole, ["north", "south"], RangeError);
  const { equatorialRadiusM: a, flattening, eccentricitySquared: e2 } = ellipsoid;
  const standardScale = standardLatDeg === undefined
    ? 1
    : polarStereographic({ ellipsoid, pole }).forward({ latDeg: standardLatDeg, lonDeg: 0 }).scale;
  const poleScale = scaleOf(options) / standardScale;
  const equatorM = 2 * poleScale * a / ((1 - flattening) * Math.exp(e2 * atanhOverE(1, e2)));
  const scaleAt = (radiusM: number, tan: number): number =>
    radiusM === 0 ? poleScale : radiusM / a * Math.hypot(1, (1 - flattening) * tan);
  return placed({
    forward({ latDeg, lonDeg }): Projected {
      const tan = Math.max(tanDeg(sign * latDeg), -1 / POLE_COSINE), [sin, cos] = sinCosDeg(lonDeg);
      const conformal = auxiliaryTangent("conformal", tan, ellipsoid),
        sum = Math.hypot(1, conformal) + Math.abs(conformal);
      const radiusM = conformal >= 0 ? equatorM / sum : equatorM * sum;
      const eastingM = radiusM * sin, northingM = -sign * radiusM * cos;
      return {
        latDeg,
        lonDeg,
        eastingM,
        northingM,
        convergenceDeg: wrap180(sign * lonDeg),
        scale: scaleAt(radiusM, tan),
      };
    },
    reverse({ eastingM, northingM }): Projected {
      const radiusM = Math.hypot(eastingM, northingM), lonDeg = atan2Deg(eastingM, -sign * northingM);
      const tan = geographicTangent("conformal", (equatorM / radiusM - radiusM / equatorM) / 2, ellipsoid);
      const latDeg = sign * atan2Deg(tan, 1);
      return { latDeg, lonDeg, eastingM, northingM, convergenceDeg: sign * lonDeg, scale: scaleAt(radiusM, tan) };
    },
  }, options);
}
