import { z } from "../../deps/zod.ts";
import { ellipsoidMeasures } from "../../geodesy/measures.ts";
import { rowsByPath } from "../../geodesy/places/places.ts";
import { SIMPLIFY_METHODS, simplifyPath } from "../../geodesy/sphere/simplify.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { quantity } from "../schemas.ts";
import { PLACES } from "./places.ts";
import { ellipsoidOption } from "./schemas.ts";

/** Drops the places of each path that matter less than a tolerance. An outline that would collapse is left whole. */
export const simplifyPlaces = defineStage({
  name: "simplify_places",
  summary: "Drop the places that a path does not need",
  module: import.meta.url,
  inputs: { places: PLACES },
  output: PLACES,
  options: z.strictObject({
    tolerance: quantity("length").describe("how far the path may move"),
    method: z.enum(SIMPLIFY_METHODS).default("douglas-peucker").describe("how to choose"),
    ellipsoid: ellipsoidOption(),
  }),
  run({ places }, { tolerance, method, ellipsoid }) {
    const options = { toleranceM: tolerance.value, method, radiusM: ellipsoidMeasures(ellipsoid).meanRadiusM };
    const kept = new Set([...rowsByPath(places)].flatMap(([path, rows]) => {
      if (["points", "line"].includes(places.paths[path].kind)) return simplifyPath(rows, options);
      const outline = simplifyPath([...rows, rows[0]], options);
      return outline.length > 3 ? outline : rows;
    }));
    return { ...places, rows: places.rows.filter((row) => kept.has(row)) };
  },
});
