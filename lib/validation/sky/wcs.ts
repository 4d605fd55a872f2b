import { z } from "../../deps/zod.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { skyToPixel, wcsOf } from "../../sky/wcs.ts";
import { VERDICT, verdictOf } from "../scoring/verdict.ts";

/** Size, field, pointing and rotation of a frame; then a direction, and the pixel that Astropy 5.2.1 gives for it. */
const CASES = [
  [[512, 512, 1, 1, 292.39, -3.5, 0], [291.89, -3, -0.165354542, 511.448112704]],
  [[256, 512, 5, 5, 279.234, 38.783, -45], [278.44, 36.13, 200.279424781, 16.968847761]],
  [[4000, 3000, 60, 45, 359.5, -70, 123], [311.53, -46.21, 3998.943895426, 2998.72710909]],
  [[1024, 768, 10, 6, 40, 89, 200], [113.05, 84.34, 11.952761407, 700.003757489]],
];

/** Compares the WCS with Astropy's. */
export const validateWcs = defineStage({
  name: "validate_wcs",
  summary: "Check the WCS against Astropy's",
  module: import.meta.url,
  inputs: {},
  output: VERDICT,
  options: z.strictObject({}),
  run() {
    const missesPx = CASES.map(([[width, height, fieldX, fieldY, raDeg, decDeg, rotationDeg], [ra, dec, x, y]]) => {
      const wcs = wcsOf({ width, height, fieldDeg: [fieldX, fieldY], rotationDeg }, { raDeg, decDeg });
      const pixel = skyToPixel(wcs, { raDeg: ra, decDeg: dec }) ?? [NaN, NaN];
      return Math.hypot(pixel[0] - x, pixel[1] - y);
    });
    return verdictOf("WCS against Astropy", [{ name: "worst pixel (px)", value: Math.max(...missesPx), atMost: 1e-6 }]);
  },
});
