import type { Frame } from "../camera/framing.ts";
import type { Photo, Shot } from "../camera/photo.ts";
import type { GivenFacts } from "../camera/shot.ts";
import { asFrame, frameOf, givenForFrame } from "../camera/video/frame_shot.ts";
import { z } from "../deps/zod.ts";
import { labelPathsOf } from "../image/archive/companions.ts";
import { checkIsStill } from "../image/decode.ts";
import { photoLimit } from "../image/photo_limit.ts";
import type { Raster } from "../image/raster.ts";
import { identifyFile } from "../io/file_head.ts";
import { PHOTO_ENDINGS } from "../io/file_kind.ts";
import { withMask } from "../limb/series/masked_shot.ts";
import type { StaticMask } from "../limb/series/static_mask.ts";
import { TEXT_LIMIT } from "../io/size_limit.ts";
import { LOG_LIMIT } from "../track/track.ts";
import { defineStage, type Optional, type StageContext, type StageOf } from "../pipeline/stage.ts";
import { withTrueHeading } from "../camera/true_heading.ts";
import { checkFacts, FACT_OPTIONS, factMayRead, factReads, givenFacts } from "./facts.ts";
import { FLIGHT_LOG_OPTIONS, withFlightLog } from "./flight_log.ts";
import { companionReader, dataOfLabel } from "./image_files.ts";
import { sidecarOf, withCropSidecar } from "./crop_sidecar.ts";
import { path } from "./schemas.ts";
import { AUTO_STARS, withFoundStars } from "./sky/auto_stars.ts";
import { SKY_OPTIONS, skyMayRead, skyReads, withSky } from "./sky/load_options.ts";
import { PHOTO } from "./types.ts";
import { checkVertical, VERTICAL_OPTIONS, withGivenVertical } from "./vertical_options.ts";
import { VIDEO_OPTIONS } from "./video/options.ts";
import { picturesFor, seriesItemsOf } from "./video/series_items.ts";
import { type DecodedFrame, FRAME, MASKS } from "./video/types.ts";

/** @internal The options of `load`. */
export const LOAD_OPTIONS = z.strictObject({
  path: path().describe("a photo or a video; in a pipeline file also a folder, a wildcard or a list"),
  ...FACT_OPTIONS,
  ...VIDEO_OPTIONS,
  ...FLIGHT_LOG_OPTIONS,
  ...SKY_OPTIONS,
  ...VERTICAL_OPTIONS,
}).superRefine(checkFacts).superRefine(checkVertical);

/** @internal */
type OptionSchema = typeof LOAD_OPTIONS;

/** @internal What planning puts before a frame of a video. */
type Inputs = { frame: Optional<DecodedFrame>; masks: Optional<readonly StaticMask[]> };

/** Reads a photo, turns it upright, and gathers its facts from the options and from EXIF. */
export const load: StageOf<Inputs, OptionSchema, Photo> = defineStage({
  name: "load",
  summary: "Read a photo and its facts",
  module: import.meta.url,
  inputs: { frame: { optional: FRAME }, masks: { optional: MASKS } },
  output: PHOTO,
  options: LOAD_OPTIONS,
  fansOut: {
    option: "path",
    variable: "photo",
    extensions: PHOTO_ENDINGS,
    find: picturesFor,
    itemsOf: (paths, options, baseDir) => seriesItemsOf(paths, options, { baseDir }),
  },
  unrecorded: ["latitude", "longitude"],
  reads: (options) => [options.path, options.flight_log, ...factReads(options), ...skyReads(options)],
  mayRead: (
    options,
  ) => [sidecarOf(options.path), ...labelPathsOf(options.path), ...factMayRead(options), ...skyMayRead(options)],
  limitOf(path, options, head) {
    if (path === options.path) return photoLimit(head, path);
    if (path === options.flight_log) return LOG_LIMIT;
    return [...factReads(options), ...skyReads(options)].includes(path) ? TEXT_LIMIT : undefined;
  },
  refersTo: (options, read) => dataOfLabel(options.path, read),
  async run({ frame: decoded, masks }, options, context) {
    const { frame, raster } = await openPicture(options.path, decoded, context);
    const shot = await shotOf(frame, await factsOf(frame, options, context), {
      options,
      context,
      raster,
      video: decoded,
    });
    const sha256 = context.hashOf(options.path);
    return { shot: { ...masks ? withMask(shot, masks) : shot, sha256 }, raster, originPx: [0, 0] as const };
  },
});

type LoadOptions = z.output<typeof LOAD_OPTIONS>;

/** The pixels and the metadata of a photo's file, or of a frame that has been decoded. */
export async function openPicture(
  path: string,
  decoded: DecodedFrame | undefined,
  context: StageContext,
): Promise<{ frame: Frame; raster: Raster }> {
  if (decoded) return { frame: frameOf(decoded, decoded.raster), raster: decoded.raster };
  // A video may be too large to read, only to be refused.
  if (context.pathOf) checkIsStill(identifyFile(context.pathOf(path)), path);
  const { openFrame } = await import("../camera/open_photo.ts");
  return await openFrame(await context.read(path), path, companionReader(context));
}

/** What the options of `load` and a crop sidecar state of a photo. */
export async function factsOf(frame: Frame, options: LoadOptions, context: StageContext): Promise<GivenFacts> {
  const given = await withCropSidecar(await givenFacts(options, context), frame, context);
  return { ...given, isFocalProvisional: options.stars !== undefined };
}

/** The facts of a photo, amended by the flight log, the orbit and the stars that the options name or `raster` shows. */
export async function shotOf(
  frame: Frame,
  given: GivenFacts,
  { options, context, raster, video }: {
    options: LoadOptions;
    context: StageContext;
    raster?: Raster;
    video?: DecodedFrame;
  },
): Promise<Shot> {
  const { describeShot } = await import("../camera/shot.ts");
  const placed = async (facts: GivenFacts): Promise<Shot> => {
    const described = video
      ? asFrame(describeShot(frame, givenForFrame(facts, video)), video, facts)
      : describeShot(frame, facts);
    return await withSky(await withFlightLog(described, options, context), options, context);
  };
  const withoutStars = (): Promise<Shot> => placed({ ...given, isFocalProvisional: false });
  const shot = options.stars === AUTO_STARS && raster
    ? await withFoundStars(await placed(given), raster, { context, withoutStars })
    : await placed(given);
  // The heading is last, since it needs the place and the time that a log or an orbit may give.
  return await withTrueHeading(withGivenVertical(shot, options));
}
