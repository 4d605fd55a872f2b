import { z } from "../../deps/zod.ts";
import { TEXT_LIMIT } from "../../io/size_limit.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { PLACES } from "../geodesy/places.ts";
import { readElementSets } from "./inputs.ts";
import { instantsOf, rounded, SATELLITE_OPTIONS, SPAN_OPTIONS } from "./options.ts";

/** Lists the places under a satellite, with its height and the error of that. */
export const groundTrack = defineStage({
  name: "ground_track",
  summary: "List the places under a satellite, with its height",
  module: import.meta.url,
  inputs: {},
  output: PLACES,
  options: z.strictObject({ ...SATELLITE_OPTIONS, ...SPAN_OPTIONS }),
  reads: ({ tle }) => [tle],
  limitOf: () => TEXT_LIMIT,
  async run(_, options, context) {
    const { orbitFix } = await import("../../sky/orbit_fix.ts");
    const sets = await readElementSets(context, options.tle, options.satellite);
    const rows = instantsOf(options).map((unixMs, index) => {
      const { latDeg, lonDeg, heightM, heightSigmaM } = orbitFix(sets, unixMs);
      const cells = [new Date(unixMs).toISOString(), Math.round(heightM), Math.round(heightSigmaM)];
      return { line: index + 2, latDeg: rounded(latDeg, 5), lonDeg: rounded(lonDeg, 5), path: 0, cells };
    });
    // Points, since a line has no place for the time and height of each.
    const paths = [{ kind: "points", feature: 0 }] as const;
    return { name: `the track from ${options.tle}`, columns: ["time", "height_m", "height_sigma_m"], rows, paths };
  },
});
