import { isMissingFocalLength } from "../camera/focal_length.ts";
import { type Inspection, inspectionOf } from "../camera/inspection.ts";
import { openFrame } from "../camera/open_photo.ts";
import { uncroppedFrame } from "../camera/shot.ts";
import { messageOf } from "../io/input_error.ts";
import { defineStage, defineType } from "../pipeline/stage.ts";
import { companionReader } from "./image_files.ts";
import { factsOf, load, shotOf } from "./load.ts";

/** What `load` would make of a photo, for people to read. It also works where `load` lacks a focal length. */
export const inspect = defineStage({
  ...load,
  name: "inspect",
  summary: "Show what is read from a photo and what is assumed",
  module: import.meta.url,
  // Not stored, so that a position is never written to the cache.
  output: defineType<Inspection>("Inspection", { stored: false }),
  async run(_, options, context) {
    const { frame } = await openFrame(await context.read(options.path), options.path, companionReader(context));
    const given = await factsOf(frame, options, context);
    const inspected = async (isFocalProvisional?: boolean): Promise<Inspection> => {
      const shot = await shotOf(frame, { ...given, isFocalProvisional }, { options, context });
      return inspectionOf(shot, uncroppedFrame(frame, given));
    };
    try {
      return await inspected(given.isFocalProvisional);
    } catch (error) {
      if (!isMissingFocalLength(messageOf(error))) throw error;
      const rest = await inspected(true);
      return { ...rest, optics: null, warnings: [messageOf(error), ...rest.warnings] };
    }
  },
});
