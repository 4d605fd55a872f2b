import { checkChoice } from "../../io/input_error.ts";
import { type EllipsoidName, ELLIPSOIDS } from "../datum.ts";
import { lambertConformal } from "./conic.ts";
import type { Projection } from "./projection.ts";

/** The name of a Lambert grid, as PyGeodesy has it. */
export type ConicName = "Be08Lb" | "Be72Lb" | "Fr93Lb" | "MaNLb" | "MxLb" | "PyT_Lb" | "USA_Lb" | "WRF_Lb";

/** The ellipsoid, the two standard parallels, and the false origin: latitude, longitude, easting, northing. */
type Definition = readonly [EllipsoidName, readonly [number, number], readonly [number, number, number, number]];

const DEFINITIONS: Readonly<Record<ConicName, Definition>> = {
  // Belgian Lambert 2008 and 72, EPSG:3812 and 31370.
  Be08Lb: ["GRS80", [49 + 5 / 6, 51 + 1 / 6], [50.797815, 4.359215833333333, 649_328, 665_262]],
  Be72Lb: ["Intl1924", [49.8333339, 51.16666723333333], [90, 4.367486666666666, 150_000.013, 5_400_088.438]],
  // Lambert-93, EPSG:2154.
  Fr93Lb: ["GRS80", [44, 49], [46.5, 3, 700_000, 6_600_000]],
  // Northern Morocco, Mexico, and central France.
  MaNLb: ["Clarke1880IGN", [31.73, 34.87], [33.3, -5.4, 500_000, 300_000]],
  MxLb: ["WGS84", [17.5, 29.5], [12, -102, 2_500_000, 0]],
  PyT_Lb: ["Clarke1880IGN", [45.8989389, 47.6960144], [46.8, 2.33722917, 600_000, 200_000]],
  // The contiguous United States, for maps and for the WRF weather model.
  USA_Lb: ["WGS84", [33, 45], [23, -96, 0, 0]],
  WRF_Lb: ["WGS84", [33, 45], [40, -97, 0, 0]],
};

/** A Lambert grid by name. It takes places on its own datum, such as BD72 for `Be72Lb`: see `convertDatum`. */
export function namedConic(name: ConicName): Projection {
  checkChoice("conic", name, Object.keys(DEFINITIONS), RangeError);
  const [ellipsoid, parallelsDeg, [latDeg, lonDeg, eastingM, northingM]] = DEFINITIONS[name];
  const falseOrigin = { latDeg, lonDeg, eastingM, northingM };
  return lambertConformal({ ellipsoid: ELLIPSOIDS[ellipsoid], parallelsDeg, centralLonDeg: lonDeg, falseOrigin });
}
