import { z } from "../deps/zod.ts";
import { EXCLUDE } from "../stages/detect_options.ts";
import { numberList } from "../stages/fact_schemas.ts";
import { FACT_OPTIONS } from "../stages/facts.ts";
import { path } from "../stages/schemas.ts";

const IMAGE_SIZE = z.preprocess(
  (given) => typeof given === "string" ? given.replace(/[x×]/i, ",") : given,
  numberList([2], "4000x3000").refine(
    (sides) => sides.every((side) => Number.isInteger(side) && side > 0),
    "is not a size. Give whole numbers of pixels, such as 4000x3000.",
  ),
).meta({ title: "WxH" });

/** The options of `points`. */
export const POINTS_OPTIONS = z.strictObject({
  path: path().describe("a file of limb points; in a pipeline file also a folder, a wildcard or a list"),
  image_size: IMAGE_SIZE.optional().describe("WxH of the photo (default: from the file)"),
  exclude: EXCLUDE,
  ...FACT_OPTIONS,
});

/** The checked options of `points`. */
export type PointsOptions = z.output<typeof POINTS_OPTIONS>;
