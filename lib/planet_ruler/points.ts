import { defineStage } from "../pipeline/stage.ts";
import { checkFacts, factMayRead, factReads } from "../stages/facts.ts";
import { LIMB } from "../stages/types.ts";
import { POINTS_OPTIONS } from "./points_options.ts";

/** Makes a limb from a file of points alone, in place of `load` and `detect`. */
export const points = defineStage({
  name: "points",
  summary: "Read a limb from a file of points, without its photo",
  module: import.meta.url,
  inputs: {},
  output: LIMB,
  options: POINTS_OPTIONS.superRefine(checkFacts),
  unrecorded: ["latitude", "longitude"],
  fansOut: { option: "path", variable: "points", extensions: ["json"] },
  reads: (options) => [options.path, ...factReads(options)],
  mayRead: (options) => factMayRead(options),
  async run(_, options, context) {
    const { limbOfPointsFile } = await import("./points_alone.ts");
    return limbOfPointsFile(options, context);
  },
});
