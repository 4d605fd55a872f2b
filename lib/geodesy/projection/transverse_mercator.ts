import { checkChoice } from "../../io/input_error.ts";
import { isNegative, wrap180 } from "../angles.ts";
import { WGS84 } from "../ellipsoid.ts";
import { kruegerQuadrant } from "./krueger.ts";
import { LeeQuadrant } from "./lee.ts";
import { placed, type Projected, type Projection, type ProjectionOptions, scaleOf } from "./projection.ts";

/** Which transverse Mercator. */
export interface TransverseMercatorOptions extends ProjectionOptions {
  /**
   * `series`, the default, is good to 5 nm within 3,900 km of the central meridian and fails far from it. `exact`
   * is good to 10 nm on the ground everywhere. `extended` is exact, and carries the northern sheet on south of the
   * equator beyond the branch point; it is for latitudes and longitudes of that sheet only.
   */
  readonly method?: "series" | "exact" | "extended";
}

/** The Gauss-Krüger transverse Mercator projection, with northings from the equator. */
export function transverseMercator(options: TransverseMercatorOptions = {}): Projection {
  const { ellipsoid = WGS84, method = "series" } = options, scale = scaleOf(options);
  checkChoice("method", method, ["series", "exact", "extended"], RangeError);
  const quadrant = method === "series" ? kruegerQuadrant(ellipsoid) : new LeeQuadrant(ellipsoid);
  const folds = method !== "extended", signOf = (value: number): number => folds && isNegative(value) ? -1 : 1;
  const unfold = (found: Projected, [northSign, eastSign]: readonly number[], isBehind: boolean): Projected => ({
    latDeg: northSign * found.latDeg,
    lonDeg: eastSign * (isBehind ? 180 - found.lonDeg : found.lonDeg),
    eastingM: eastSign * scale * found.eastingM,
    northingM: northSign * scale * (isBehind ? 2 * quadrant.poleM - found.northingM : found.northingM),
    convergenceDeg: wrap180(northSign * eastSign * (isBehind ? 180 - found.convergenceDeg : found.convergenceDeg)),
    scale: scale * found.scale,
  });
  return placed({
    forward({ latDeg, lonDeg }): Projected {
      const northSign = signOf(latDeg), eastSign = signOf(lonDeg), eastDeg = eastSign * lonDeg;
      const isBehind = folds && eastDeg > 90;
      const found = quadrant.forward({ latDeg: northSign * latDeg, lonDeg: isBehind ? 180 - eastDeg : eastDeg });
      // The far half of the equator is both edges of the map; by convention it is the southern one.
      return unfold(found, [isBehind && latDeg === 0 ? -1 : northSign, eastSign], isBehind);
    },
    reverse({ eastingM, northingM }): Projected {
      const northSign = signOf(northingM), eastSign = signOf(eastingM), upM = northSign * northingM / scale;
      const isBehind = folds && upM > quadrant.poleM;
      const folded = { eastingM: eastSign * eastingM / scale, northingM: isBehind ? 2 * quadrant.poleM - upM : upM };
      return unfold(quadrant.reverse(folded), [northSign, eastSign], isBehind);
    },
  }, options);
}
