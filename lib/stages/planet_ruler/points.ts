import { z } from "../../deps/zod.ts";
import { InputError } from "../../io/input_error.ts";
import { decodeText } from "../../io/text.ts";
import type { LimbPoints } from "../../limb/files/limb_points.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { EXCLUDE } from "../detect.ts";
import { numberList } from "../fact_schemas.ts";
import { checkFacts, FACT_OPTIONS, type FactOptions, factReads, givenFacts } from "../facts.ts";
import { path } from "../schemas.ts";
import { LIMB } from "../types.ts";

/** The schema of the size of a photo that is not at hand. */
export const IMAGE_SIZE = z.preprocess(
  (given) => typeof given === "string" ? given.replace(/[x×]/i, ",") : given,
  numberList([2], "WIDTH,HEIGHT").refine(
    (sides) => sides.every((side) => Number.isInteger(side) && side > 0),
    "is not a size. Give whole numbers of pixels, such as 4000x3000.",
  ),
).optional().describe("WxH of the photo, for points without it (default: from their file)");

/** Makes a limb from a file of points alone, in place of `load` and `detect`. */
export const points = defineStage({
  name: "points",
  summary: "Read a limb from a file of points, without its photo",
  module: import.meta.url,
  inputs: {},
  output: LIMB,
  options: z.strictObject({
    path: path().describe("a file of limb points; in a pipeline file also a folder, a wildcard or a list"),
    image_size: IMAGE_SIZE,
    exclude: EXCLUDE,
    ...FACT_OPTIONS,
  }).superRefine(checkFacts),
  fansOut: { option: "path", variable: "points", extensions: ["json"] },
  reads: (options) => [options.path, ...factReads(options)],
  async run(_, options, context) {
    const [{ describeShot }, { limbFromPoints, parseLimbPoints }, { excludeAreas }] = await Promise.all([
      import("../../camera/shot.ts"),
      import("../../limb/files/mod.ts"),
      import("../../limb/detectors/exclude.ts"),
    ]);
    const name = options.path, stored = parseLimbPoints(decodeText(await context.read(name), name), name);
    const [width, height] = options.image_size ?? stored.imageSize ?? [];
    if (!width || !height) {
      throw new InputError(`${name} does not say how large its photo is. Name the photo, or pass --image-size WxH.`);
    }
    const given = await givenFacts(withStoredFacts(options, stored), context);
    const shot = { ...describeShot({ name, width, height, exif: {} }, given), sha256: context.hashOf(name) };
    return excludeAreas(limbFromPoints(shot, stored, name), options.exclude ?? []);
  },
});

/** The options, with what they leave open taken from the file. */
function withStoredFacts(options: FactOptions, { facts }: LimbPoints): FactOptions {
  const stated = (value: number | undefined): { value: number } | undefined => value ? { value } : undefined;
  const optics = options.focal_px ?? options.field_of_view ? {} : {
    focal_length: options.focal_length ?? stated(facts?.focalLengthMm),
    sensor_width: options.sensor_width ?? stated(facts?.sensorWidthMm),
  };
  const altitude = options.altitude ?? (options.distance ? undefined : stated(facts?.altitudeM));
  return { ...options, ...optics, altitude };
}
