import { z } from "../../deps/zod.ts";
import { modelFiles } from "../../earth/catalogue.ts";
import { numberIn, withColumns } from "../../geodesy/places/places.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { PLACES } from "../geodesy/places.ts";
import { modelName } from "./options.ts";

/** Adds the height of the geoid to each place, and converts a column of heights from one datum to the other. */
export const geoid = defineStage({
  name: "geoid",
  summary: "Add the geoid's height to places, and convert their heights",
  module: import.meta.url,
  inputs: { places: PLACES },
  output: PLACES,
  options: z.strictObject({
    model: modelName("egm96").describe("egm96 (built in), egm84-30, or a .pgm file"),
    interpolation: z.enum(["cubic", "bilinear"]).default("cubic").describe("how to read between the grid's nodes"),
    from_ellipsoid: z.string().optional().describe("a column of metres above the ellipsoid; adds above_geoid_m"),
    from_geoid: z.string().optional().describe(
      "a column of metres above sea level; adds height_m, above the ellipsoid",
    ),
  }),
  reads: ({ model }) => modelFiles("geoid", model),
  async run({ places }, { model, interpolation, from_ellipsoid, from_geoid }, context) {
    const { geoidHeight, loadGeoid } = await import("../../earth/mod.ts");
    const grid = await loadGeoid(model, context);
    const conversions = [
      ...from_ellipsoid ? [{ from: from_ellipsoid, to: "above_geoid_m", sign: -1 }] : [],
      ...from_geoid ? [{ from: from_geoid, to: "height_m", sign: 1 }] : [],
    ];
    return withColumns(places, ["geoid_m", ...conversions.map(({ to }) => to)], (row) => {
      const geoidM = geoidHeight(grid, row, { interpolation });
      return [geoidM, ...conversions.map(({ from, sign }) => numberIn(places, row, from) + sign * geoidM)];
    });
  },
});
