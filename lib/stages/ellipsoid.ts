import { basename, normalize } from "node:path";
import { z } from "../deps/zod.ts";
import { InputError } from "../io/input_error.ts";
import { TEXT_LIMIT } from "../io/size_limit.ts";
import { decodeText } from "../io/text.ts";
import { defineStage, defineType } from "../pipeline/stage.ts";
import type { EllipsoidResult } from "../shape/ellipsoid_result.ts";
import { parseViews } from "../shape/views_table.ts";
import { path } from "./schemas.ts";
import { FIT } from "./types.ts";

/** Gathers the outlines of several pictures of one body into its three axes. */
export const ellipsoid = defineStage({
  name: "ellipsoid",
  summary: "Fit three axes to the outlines of several views",
  module: import.meta.url,
  inputs: { fits: { gathers: FIT } },
  output: defineType<EllipsoidResult>("Ellipsoid"),
  gathersEachOnce: true,
  options: z.strictObject({
    views: path().describe("a table with the file, lat, lon and pole_angle of each picture"),
    json: path().optional().describe("write the result here"),
  }),
  reads: ({ views }) => [views],
  limitOf: () => TEXT_LIMIT,
  writes: ({ json }) => [json],
  async run({ fits }, { views, json }, context) {
    const { ellipsoidOf } = await import("../shape/ellipsoid_result.ts");
    const rows = parseViews(decodeText(await context.read(views), views), views);
    const seen = fits.map((fit) => {
      // A row names its file from the table's folder, and a photo from the pipeline's.
      const name = normalize(fit.limb.shot.name);
      const [row] = rows.filter(({ file }) =>
        basename(file) === basename(name) && name.endsWith(normalize(file).replace(/^(\.\.[/\\])+/, ""))
      )
        .sort((a, b) => b.file.length - a.file.length);
      if (!row) throw new InputError(`${views} has no row for ${name}. Add one.`);
      return { fit, latDeg: row.latDeg, lonDeg: row.lonDeg, poleDeg: row.poleDeg };
    });
    const result = ellipsoidOf(seen, context.failures.map(({ message }) => `A picture was left out: ${message}`));
    if (json) context.write(json, `${JSON.stringify(result)}\n`);
    return result;
  },
});
