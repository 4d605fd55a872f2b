import { z } from "../deps/zod.ts";
import { defineStage } from "../pipeline/stage.ts";
import { EXCLUDE } from "../stages/detect.ts";
import { numberList } from "../stages/fact_schemas.ts";
import { checkFacts, FACT_OPTIONS, factMayRead, factReads } from "../stages/facts.ts";
import { path } from "../stages/schemas.ts";
import { LIMB } from "../stages/types.ts";

const IMAGE_SIZE = z.preprocess(
  (given) => typeof given === "string" ? given.replace(/[x×]/i, ",") : given,
  numberList([2], "4000x3000").refine(
    (sides) => sides.every((side) => Number.isInteger(side) && side > 0),
    "is not a size. Give whole numbers of pixels, such as 4000x3000.",
  ),
).meta({ title: "WxH" });

const OPTIONS = z.strictObject({
  path: path().describe("a file of limb points; in a pipeline file also a folder, a wildcard or a list"),
  image_size: IMAGE_SIZE.optional().describe("WxH of the photo (default: from the file)"),
  exclude: EXCLUDE,
  ...FACT_OPTIONS,
});

/** The checked options of {@link points}. */
export type PointsOptions = z.output<typeof OPTIONS>;

/** Makes a limb from a file of points alone, in place of `load` and `detect`. */
export const points = defineStage({
  name: "points",
  summary: "Read a limb from a file of points, without its photo",
  module: import.meta.url,
  inputs: {},
  output: LIMB,
  options: OPTIONS.superRefine(checkFacts),
  unrecorded: ["latitude", "longitude"],
  fansOut: { option: "path", variable: "points", extensions: ["json"] },
  reads: (options) => [options.path, ...factReads(options)],
  mayRead: (options) => factMayRead(options),
  async run(_, options, context) {
    const { limbOfPointsFile } = await import("./points_alone.ts");
    return limbOfPointsFile(options, context);
  },
});
