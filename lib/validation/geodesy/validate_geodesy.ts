import { gunzipSync } from "node:zlib";
import { z } from "../../deps/zod.ts";
import { decodeText } from "../../io/text.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { VERDICT, verdictOf } from "../scoring/verdict.ts";
import {
  geodesicChecks,
  mgrsChecks,
  transverseMercatorAgreement,
  transverseMercatorChecks,
} from "./reference_checks.ts";

const PARTS = {
  geodesics: {
    title: "Geodesics against Karney's test set",
    file: "geodesic/GeodTest-short.dat.gz",
    checks: geodesicChecks,
  },
  "transverse-mercator": {
    title: "Transverse Mercator against Karney's test set",
    file: "tm/TMcoords-258.dat",
    checks: transverseMercatorChecks,
  },
  mgrs: { title: "MGRS against GEOTRANS", file: "mgrs/geotrans_clean.txt", checks: mgrsChecks },
};

/** Compares one part of the library with published values. */
export const validateGeodesy = defineStage({
  name: "validate_geodesy",
  summary: "Compare geodesics, projections or grids with published values",
  module: import.meta.url,
  inputs: {},
  output: VERDICT,
  options: z.strictObject({ part: z.enum(["geodesics", "transverse-mercator", "mgrs"]).describe("what to check") }),
  // The transverse Mercator rows are an extract that has no address of its own, so they cannot be fetched.
  reads: ({ part }) => part === "transverse-mercator" ? [] : [`data:${PARTS[part].file}`],
  mayRead: ({ part }) => part === "transverse-mercator" ? [`data:${PARTS[part].file}`] : [],
  async run(_, { part }, context) {
    if (context.hashOf(`data:${PARTS[part].file}`) === undefined) {
      const title = `Transverse Mercator, series against exact (${PARTS[part].file} is in no data folder)`;
      return verdictOf(title, transverseMercatorAgreement());
    }
    const { title, file, checks } = PARTS[part], bytes = await context.read(`data:${file}`);
    const lines = decodeText(file.endsWith(".gz") ? gunzipSync(bytes) : bytes, file).trim().split("\n");
    return verdictOf(title, checks(lines.map((line) => line.trim().split(/\s+/))));
  },
});
