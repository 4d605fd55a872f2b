import { z } from "../../deps/zod.ts";
import { modelFiles } from "../../earth/catalogue.ts";
import { geoidHeight, gravityGeoidHeight, type LatLon, loadGeoid, loadGravityModel } from "../../earth/mod.ts";
import { decodeText } from "../../io/text.ts";
import { largestSize } from "../../numeric/statistics.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { VERDICT, verdictOf } from "../scoring/verdict.ts";
import { numberRows } from "./figures.ts";

/** Karney's test set, or any part of it. No data set brings it, so it is used when a data folder has it. */
const MORE_HEIGHTS = "data:geoids/GeoidHeights-200.dat";

/** Its first rows: latitude, longitude, and the heights in metres that NGA's programs give for EGM84 and EGM96. */
const HEIGHTS = [
  [-76.981466, 34.17016, 11.728631, 11.423169],
  [79.695484, 88.805571, 0.270438, 0.891749],
  [-15.244804, 168.747961, 67.073604, 65.225787],
  [-19.379357, 15.85511, 25.343778, 24.463147],
  [43.377784, 229.448418, -28.919198, -29.682024],
  [-16.074554, 21.79547, 14.386181, 10.50343],
  [-11.256389, 286.249745, 30.699577, 29.325619],
  [69.016564, 344.078885, 62.22524, 60.423629],
];

/** Compares geoid heights, from grids and from harmonics, with those of NGA's synthesis programs. */
export const validateGeoid = defineStage({
  name: "validate_geoid",
  summary: "Check geoid heights against NGA's",
  module: import.meta.url,
  inputs: {},
  output: VERDICT,
  options: z.strictObject({}),
  reads:
    () => [...modelFiles("geoid", "egm84-30"), ...modelFiles("gravity", "egm84"), ...modelFiles("gravity", "egm96")],
  mayRead: () => [MORE_HEIGHTS],
  async run(_, __, context) {
    const hasMore = context.hashOf(MORE_HEIGHTS) !== undefined;
    const rows = hasMore ? numberRows(decodeText(await context.read(MORE_HEIGHTS), MORE_HEIGHTS)) : HEIGHTS;
    const worstMm = (edition: "egm84" | "egm96", heightAt: (point: LatLon) => number): number =>
      1000 *
      largestSize(
        rows.map(([latDeg, lonDeg, egm84, egm96]) => heightAt({ latDeg, lonDeg }) - { egm84, egm96 }[edition]),
      );
    const fromHarmonics = async (edition: "egm84" | "egm96"): Promise<number> => {
      const model = await loadGravityModel(edition, context);
      return worstMm(edition, (point) => gravityGeoidHeight(model, point));
    };
    const grid84 = await loadGeoid("egm84-30", context), grid96 = await loadGeoid("egm96");
    const cubic84 = worstMm("egm84", (point) => geoidHeight(grid84, point));
    const bilinear84 = worstMm("egm84", (point) => geoidHeight(grid84, point, { interpolation: "bilinear" }));
    // The limits are the errors that GeographicLib states for each model and grid.
    return verdictOf("Geoid heights against NGA's synthesis programs", [
      { name: "points", value: rows.length, atLeast: HEIGHTS.length },
      { name: "EGM96 harmonics: worst (mm)", value: await fromHarmonics("egm96"), atMost: 0.001 },
      { name: "EGM84 harmonics: worst (mm)", value: await fromHarmonics("egm84"), atMost: 1.1 },
      { name: "built-in EGM96: worst (mm)", value: worstMm("egm96", (at) => geoidHeight(grid96, at)), atMost: 169 },
      { name: "egm84-30, cubic: worst (mm)", value: cubic84, atMost: 274 },
      { name: "egm84-30, bilinear: worst (mm)", value: bilinear84, atMost: 1546 },
    ]);
  },
});
