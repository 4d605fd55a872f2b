// The examples of the manuals of PyGeodesy and GeographicLib, and of the grids' own definitions.
import { deepEqual, equal, throws } from "node:assert/strict";
import * as geo from "../../lib/geodesy/mod.ts";
import { near } from "../support/assertions.ts";

const at = (latDeg, lonDeg) => ({ latDeg, lonDeg });

Deno.test("a British place may be an easting and a northing in metres", () => {
  const lettered = geo.fromOsgb("TG 51409 13177", { corner: true });
  deepEqual(geo.parseCoordinates("651409,313177", { notation: "osgb" }), at(lettered.latDeg, lettered.lonDeg));
  throws(() => geo.fromOsgb("448251 5411932"), /outside the National Grid/);
});

Deno.test("signs multiply hemispheres where a pair shows that they are meant", () => {
  for (const text of ["40 -75", "N40 W75", "-75 N40", "75W 40N", "E-75 -40S"]) {
    deepEqual(geo.parseCoordinates(text), at(40, -75), text);
  }
  throws(() => geo.parseCoordinates("-33.9 S, 151.2 E"), /both a minus sign and a hemisphere/);
});

Deno.test("a geohash may be as long as its place is precise, and its cell has a size", () => {
  deepEqual([at(52.205, 0.1188), at(0, 0)].map((point) => geo.toGeohash(point, "auto")), ["u120fxw", "s00000000000"]);
  const { heightM, widthM } = geo.geohashCellSize(8);
  deepEqual([heightM.toFixed(1), widthM.toFixed(1)], ["19.1", "38.2"]);
  // PyGeodesy starts from those rounded sizes.
  near(geo.roughGeohashDistance("u120fxwsh", "U120FXWS0"), 15.239, 0.01);
});

Deno.test("compass points turn at the half, and may follow a bearing", () => {
  deepEqual([11.249, 11.25, -11.25, 348.749].map((bearing) => geo.compassPoint(bearing)), ["N", "NNE", "N", "NNW"]);
  equal(geo.formatAngle(-336, { kind: "compass", unit: "degree" }), "024°NNE");
});

Deno.test("the named conics put their origins in place, and Belgium's gives the example of EPSG", () => {
  const origins = { Fr93Lb: [46.5, 3, 700_000, 6_600_000], WRF_Lb: [40, -97, 0, 0], MxLb: [12, -102, 2_500_000, 0] };
  for (const [name, [latDeg, lonDeg, ...expected]] of Object.entries(origins)) {
    const { eastingM, northingM } = geo.namedConic(name).forward(at(latDeg, lonDeg));
    near(Math.hypot(eastingM - expected[0], northingM - expected[1]), 0, 1e-6);
  }
  // Guidance Note 7-2 works this through the grid's older definition, which agrees to a few centimetres.
  const { eastingM, northingM } = geo.namedConic("Be72Lb").forward(geo.parseCoordinates("50:40:46.461N 5:48:26.533E"));
  near(Math.hypot(eastingM - 251_763.20, northingM - 153_034.13), 0, 0.1);
});
