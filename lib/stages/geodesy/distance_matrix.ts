import { z } from "../../deps/zod.ts";
import { distanceMatrix as matrixOf } from "../../geodesy/distances/distances.ts";
import { columnIndex } from "../../geodesy/places/places.ts";
import { formatCsv } from "../../io/csv.ts";
import { InputError } from "../../io/input_error.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { path } from "../schemas.ts";
import { FILES } from "../types.ts";
import { PLACES } from "./places.ts";
import { ellipsoidOption } from "./schemas.ts";

/** More would pass the longest text that the runtime can hold. */
const MOST_PLACES = 5000;

/** Writes the distance from every place to every other, to the millimetre. */
export const distanceMatrix = defineStage({
  name: "distance_matrix",
  summary: "Write the distances between all places as CSV",
  module: import.meta.url,
  inputs: { places: PLACES },
  output: FILES,
  options: z.strictObject({
    csv: path().describe("write the matrix here, in metres"),
    label: z.string().optional().describe("the column that names the places; their numbers unless given"),
    measure: z.enum(["geodesic", "haversine", "vincenty", "cheap"]).default("geodesic").describe("how to measure"),
    ellipsoid: ellipsoidOption(),
  }),
  writes: ({ csv }) => [csv],
  async run({ places }, { csv, label, ...options }, context) {
    const { rows, name } = places, count = rows.length, labelAt = label ? columnIndex(places, label) : -1;
    if (count > MOST_PLACES) {
      throw new InputError(
        `${name} has ${count} places; a table holds ${MOST_PLACES}. Use distanceMatrix from the library.`,
      );
    }
    const labels = rows.map(({ cells }, index) => label ? String(cells[labelAt]) : index + 1);
    const matrix = await matrixOf(
      { latDeg: rows.map((row) => row.latDeg), lonDeg: rows.map((row) => row.lonDeg) },
      options,
    );
    const lines = labels.map((own, row) => {
      const millimetres = matrix.subarray(row * count, (row + 1) * count).map((metres) =>
        Math.round(1000 * metres) / 1000
      );
      return formatCsv([[own, ...millimetres]]);
    });
    context.write(csv, formatCsv([[label ?? "place", ...labels]]) + lines.join(""));
    return [csv];
  },
});
