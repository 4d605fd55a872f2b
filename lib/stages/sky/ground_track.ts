import { z } from "../../deps/zod.ts";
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
  async run(_, options, context) {
    const { orbitFix } = await import("../../sky/orbit_fix.ts");
    const sets = await readElementSets(context, options.tle, options.satellite);
    const rows = instantsOf(options).map((unixMs, index) => {
      const { latDeg, lonDeg, heightM, heightSigmaM } = orbitFix(sets, unixMs);
      const cells = [
        new Date(unixMs).toISOString(),
        rounded(latDeg, 5),
        rounded(lonDeg, 5),
        rounded(heightM, 0),
        rounded(heightSigmaM, 0),
      ];
      return { line: index + 2, latDeg, lonDeg, path: 0, cells };
    });
    return {
      name: `the track from ${options.tle}`,
      columns: ["time", "lat", "lon", "height_m", "height_sigma_m"],
      rows,
    };
  },
});
