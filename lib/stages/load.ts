import type { Frame } from "../camera/framing.ts";
import type { Photo, Shot } from "../camera/photo.ts";
import type { GivenFacts } from "../camera/shot.ts";
import { z } from "../deps/zod.ts";
import { labelPathsOf } from "../image/archive/companions.ts";
import { IMAGE_EXTENSIONS } from "../image/decode.ts";
import { defineStage, type StageContext, type StageOf } from "../pipeline/stage.ts";
import { withTrueHeading } from "./earth/true_heading.ts";
import { checkFacts, FACT_OPTIONS, factMayRead, factReads, givenFacts } from "./facts.ts";
import { FLIGHT_LOG_OPTIONS, withFlightLog } from "./flight_log.ts";
import { companionReader, dataOfLabel } from "./image_files.ts";
import { sidecarOf, withCropSidecar } from "./planet_ruler/sidecar.ts";
import { path } from "./schemas.ts";
import { SKY_OPTIONS, skyMayRead, skyReads, withSky } from "./sky/load_options.ts";
import { PHOTO } from "./types.ts";

const OPTIONS = z.strictObject({
  path: path().describe("a photo; in a pipeline file also a folder, a wildcard or a list"),
  ...FACT_OPTIONS,
  ...FLIGHT_LOG_OPTIONS,
  ...SKY_OPTIONS,
}).superRefine(checkFacts);

/** @internal */
type OptionSchema = typeof OPTIONS;

/** Reads a photo, turns it upright, and gathers its facts from the options and from EXIF. */
export const load: StageOf<Record<never, never>, OptionSchema, Photo> = defineStage({
  name: "load",
  summary: "Read a photo and its facts",
  module: import.meta.url,
  inputs: {},
  output: PHOTO,
  options: OPTIONS,
  fansOut: { option: "path", variable: "photo", extensions: IMAGE_EXTENSIONS },
  unrecorded: ["latitude", "longitude"],
  reads: (options) => [options.path, options.flight_log, ...factReads(options), ...skyReads(options)],
  mayRead: (
    options,
  ) => [sidecarOf(options.path), ...labelPathsOf(options.path), ...factMayRead(options), ...skyMayRead(options)],
  refersTo: (options, read) => dataOfLabel(options.path, read),
  async run(_, options, context) {
    const { openFrame } = await import("../camera/open_photo.ts");
    const { frame, raster } = await openFrame(await context.read(options.path), options.path, companionReader(context));
    const shot = await shotOf(frame, await factsOf(frame, options, context), { options, context });
    return { shot: { ...shot, sha256: context.hashOf(options.path) }, raster, originPx: [0, 0] as const };
  },
});

type LoadOptions = z.output<typeof OPTIONS>;

/** What the options of `load` and a crop sidecar state of a photo. */
export async function factsOf(frame: Frame, options: LoadOptions, context: StageContext): Promise<GivenFacts> {
  const given = await withCropSidecar(await givenFacts(options, context), frame, context);
  return { ...given, isFocalProvisional: options.stars !== undefined };
}

/** The facts of a photo, amended by the flight log, the orbit and the stars that the options name. */
export async function shotOf(
  frame: Frame,
  given: GivenFacts,
  { options, context }: { options: LoadOptions; context: StageContext },
): Promise<Shot> {
  const { describeShot } = await import("../camera/shot.ts");
  const logged = await withFlightLog(describeShot(frame, given), options, context);
  // The heading is last, since it needs the place and the time that a log or an orbit may give.
  return await withTrueHeading(await withSky(logged, options, context));
}
