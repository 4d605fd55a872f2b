import { z } from "../deps/zod.ts";
import type { TurnCalibration } from "../fit/sweep/calibration.ts";
import { InputError } from "../io/input_error.ts";
import { checkOptions } from "../pipeline/options.ts";
import { runSteps } from "../pipeline/run.ts";
import { calibrationStepOf } from "../stages/series/calibrate.ts";
import { VIDEO_OPTIONS } from "../stages/video/options.ts";
import { picturesFor, videosAmong } from "../stages/video/series_items.ts";
import { type Command, EXIT } from "./command.ts";
import { RUN_FLAGS, runOptionsOf } from "./run_flags.ts";
import { flagsFor, inTermsOfFlags, optionsFrom } from "./stage_flags.ts";
import { print, quoted, warn } from "./terminal.ts";

const { every: _, ...OPTIONS } = VIDEO_OPTIONS;

export const command: Command = {
  usage: "PHOTOS|VIDEO [flags]",
  notes:
    "Stand outdoors, far from anything, and turn once round on the spot. Film it with stabilisation off, or take " +
    "photos that overlap by half. No horizon is needed.",
  flags: {
    output: { short: "o", value: "FILE.json", help: "write the lens here, for measure --calibration" },
    ...flagsFor(OPTIONS),
    ...RUN_FLAGS,
  },
  async run(args) {
    const given = optionsFrom(args, OPTIONS), output = args.text("output");
    const { start, end, frame_rate } = inTermsOfFlags(() =>
      checkOptions({ name: "calibrate", options: z.object(OPTIONS) }, given)
    );
    const { files, notes } = picturesFor(args.words, given, { baseDir: "." }), videos = videosAmong(files, given, ".");
    notes.forEach((note) => warn(note));
    if (videos.length === 0 && files.length < 2) {
      throw new InputError("calibrate needs a video, or photos that overlap. Name them: biruni calibrate turn.mp4");
    }
    const last = await calibrationStepOf({
      photos: files.filter((file) => !videos.includes(file)),
      videos,
      baseDir: ".",
      frameRate: frame_rate,
      startS: start?.value,
      endS: end?.value,
    }, output);
    const found = (await runSteps([last], runOptionsOf(args))).valueOf(last);
    if (args.has("json")) print(JSON.stringify(found));
    else if (found.status === "ok") print(textOf(found, output));
    else warn(found.message);
    return found.status === "ok" ? EXIT.measured : EXIT.noMeasurement;
  },
};

function textOf(lens: TurnCalibration, output?: string): string {
  const kind = lens.distortion_model === "equidistant" ? "a fisheye" : "an ordinary lens";
  return [
    `Focal length ${lens.focal_px.toFixed(1)} ± ${
      lens.focal_sigma_px.toFixed(1)
    } px, from ${lens.frames} frames that turn ${lens.turn_deg}°.`,
    `It is ${kind}, which sees ${lens.field_of_view_deg.toFixed(1)}° from side to side.`,
    output
      ? `Give it to measure with --calibration ${quoted(output)}`
      : "Save it with -o lens.json, for measure --calibration.",
  ].join("\n");
}
