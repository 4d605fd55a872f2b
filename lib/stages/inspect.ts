import { isMissingFocalLength } from "../camera/focal_length.ts";
import { type Inspection, inspectionOf } from "../camera/inspection.ts";
import type { Shot } from "../camera/photo.ts";
import { uncroppedFrame, withoutBars } from "../camera/shot.ts";
import { z } from "../deps/zod.ts";
import { shotWithBodyDistance } from "../fit/body_distance.ts";
import type { Raster } from "../image/raster.ts";
import { isInputError, messageOf } from "../io/input_error.ts";
import { LOG_LIMIT } from "../track/track.ts";
import { defineStage, defineType } from "../pipeline/stage.ts";
import { type TrackInspection, trackInspectionOf } from "../track/inspection.ts";
import { FLIGHT_LOG_OPTIONS, trackOf } from "./flight_log.ts";
import { factsOf, load, LOAD_OPTIONS, openPicture, shotOf } from "./load.ts";

/** The inspection of a photo, and of its flight log if it has one. */
export type LoadInspection = Inspection & { readonly flight_log?: TrackInspection };

const OPTIONS = LOAD_OPTIONS.safeExtend({
  body: z.string().optional().describe("what the photo shows, which may give its distance (default: earth)"),
});

/** What `load` would make of a photo, for people to read. It also works where `load` lacks a focal length. */
export const inspect = defineStage({
  ...load,
  name: "inspect",
  summary: "Show what is read from a photo and what is assumed",
  module: import.meta.url,
  options: OPTIONS,
  // Not stored, so that a position is never written to the cache.
  output: defineType<LoadInspection>("Inspection", { stored: false }),
  async run({ frame: video }, options: z.output<typeof OPTIONS>, context) {
    const { frame, raster } = await openPicture(options.path, video, context);
    const given = await factsOf(frame, options, context);
    const inspected = async (isFocalProvisional?: boolean, raster?: Raster): Promise<LoadInspection> => {
      const loaded = await shotOf(frame, { ...given, isFocalProvisional }, { options, context, raster, video });
      const shot = await asFitted(loaded, options.body);
      // A log that cannot be read has been refused by now, or has its note.
      const track = await trackOf(options, context)?.catch(() => undefined);
      const log = track && { flight_log: trackInspectionOf(track, shot.viewpoint.time?.unixMs) };
      return { ...inspectionOf(shot, uncroppedFrame(withoutBars(frame, shot.picture), given)), ...log };
    };
    try {
      return await inspected(given.isFocalProvisional, raster);
    } catch (error) {
      if (!isMissingFocalLength(messageOf(error))) throw error;
      const rest = await inspected(true);
      return { ...rest, optics: null, warnings: [messageOf(error), ...rest.warnings] };
    }
  },
});

/** A shot with the distance that `fit` would give it, or with the reason why it would find none. */
async function asFitted(shot: Shot, body = shot.exif.header?.target ?? "earth"): Promise<Shot> {
  try {
    return await shotWithBodyDistance(shot, body);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { ...shot, warnings: [...shot.warnings, error.message] };
  }
}

/** What is read from a flight log, with no photo. */
export const inspectLog = defineStage({
  name: "inspect_log",
  module: import.meta.url,
  inputs: {},
  output: defineType<TrackInspection & { readonly notes: readonly string[] }>("LogInspection", { stored: false }),
  options: z.object(FLIGHT_LOG_OPTIONS),
  reads: ({ flight_log }) => [flight_log],
  limitOf: () => LOG_LIMIT,
  async run(_, options, context) {
    const track = await trackOf(options, context)!;
    return { ...trackInspectionOf(track, Date.now()), notes: track.notes ?? [] };
  },
});
