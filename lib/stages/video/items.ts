// Plans the work on a series. A video becomes one item for each frame that is taken, and each is fed by a step that
// decodes it and by one, which they all share, that finds what stays put.
import { resolve } from "node:path";
import { clipOf } from "../../camera/video/clip.ts";
import { type FrameChoice, framesOf, type VideoFrame } from "../../camera/video/frames.ts";
import { type Recording, recordingsOf } from "../../camera/video/recordings.ts";
import { z } from "../../deps/zod.ts";
import { isVideo } from "../../image/video/extensions.ts";
import { openVideo } from "../../image/video/open_video.ts";
import { InputError } from "../../io/input_error.ts";
import { SAMPLES } from "../../limb/series/static_mask.ts";
import { checkOptions, OptionError } from "../../pipeline/options.ts";
import type { FileItem } from "../../pipeline/stage.ts";
import { type Step, step } from "../../pipeline/step.ts";
import { FACT_OPTIONS } from "../facts.ts";
import { survey } from "../series/survey.ts";
import { decode } from "./decode.ts";
import { VIDEO_OPTIONS } from "./options.ts";

const DEFAULT_EVERY_S = 2;
/** A balloon's payload takes some ten seconds to swing, so a shorter stretch may not show the horizon move. */
const MIN_SAMPLED_S = 60;

/** The items of some videos and photos. `options` are those of `load`. */
export async function itemsOf(
  paths: readonly string[],
  options: unknown,
  { baseDir }: { baseDir: string },
): Promise<FileItem[]> {
  const { choice, frameRate } = choiceIn(options), clips = [];
  for (const path of new Set(paths.filter(isVideo))) {
    clips.push(clipOf(await openVideo(resolve(baseDir, path), path), frameRate));
  }
  const recordings = recordingsOf(clips);
  const facts = checkOptions({ name: "load", options: z.object(FACT_OPTIONS) }, options);
  const maskOf = (frames: readonly VideoFrame[]): Step =>
    step(survey, {}, { options: { samples: frames.map((frame) => ({ path: frame.name, frame, facts })) } });
  const frameItems = recordings.flatMap((recording) => {
    const frames = framesOf(recording, choice, recordings[0]),
      masks = maskOf(framesOf(recording, samplingOf(recording, choice)));
    return frames.map((frame): FileItem => ({
      path: frame.name,
      part: `${Number(frame.timeS.toFixed(3))}s`,
      inputs: (item) => ({ frame: step(decode, {}, { item, options: { frame } }), masks }),
    }));
  });
  if (recordings.length > 0 && frameItems.length === 0) {
    throw new InputError(
      `${recordings[0].chapters[0].video.name} lasts ${
        Number(durationOf(recordings[0]).toFixed(3))
      } s, and so has no frame ` +
        `from ${choice.startS} s on. Give an earlier start.`,
    );
  }
  const photos = paths.filter((path) => !isVideo(path));
  return [...photos.map((path) => ({ path })), ...frameItems];
}

function choiceIn(options: unknown): { choice: FrameChoice; frameRate?: number } {
  const { every, start, end, frame_rate } = checkOptions({ name: "load", options: z.object(VIDEO_OPTIONS) }, options);
  const choice = { everyS: every?.value ?? DEFAULT_EVERY_S, startS: start?.value ?? 0, endS: end?.value ?? Infinity };
  if (choice.startS < 0) throw new OptionError("load", ["start"], "is before the first frame. Count from 0.");
  if (choice.endS < choice.startS) {
    throw new OptionError("load", ["end"], "is before the start. Count both from the first frame.");
  }
  return { choice, frameRate: frame_rate };
}

/** Frames that are spread evenly over the stretch that was chosen. */
function samplingOf(recording: Recording, { startS = 0, endS = Infinity }: FrameChoice): FrameChoice {
  const untilS = Math.min(durationOf(recording), Math.max(endS, startS + MIN_SAMPLED_S));
  const fromS = Math.max(0, Math.min(startS, untilS - MIN_SAMPLED_S));
  return { startS: fromS, endS: untilS, everyS: (untilS - fromS) / SAMPLES || DEFAULT_EVERY_S };
}

function durationOf({ chapters }: Recording): number {
  return chapters.at(-1)!.offsetS + chapters.at(-1)!.durationS;
}
