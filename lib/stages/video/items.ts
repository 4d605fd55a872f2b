// Plans the work on a series. A video becomes one item for each frame that is taken, and each is fed by a step that
// decodes it and by one, which they all share, that finds what stays put.
import { type FrameChoice, framesOf, type VideoFrame } from "../../camera/video/frames.ts";
import { openRecordings } from "../../camera/video/open_recordings.ts";
import type { Recording } from "../../camera/video/recordings.ts";
import { z } from "../../deps/zod.ts";
import { SAMPLES } from "../../limb/series/static_mask.ts";
import { checkOptions, OptionError } from "../../pipeline/options.ts";
import type { FileItem } from "../../pipeline/stage.ts";
import { type Step, step } from "../../pipeline/step.ts";
import { FACT_OPTIONS } from "../facts.ts";
import { survey } from "../series/survey.ts";
import { decode, refuse } from "./decode.ts";
import { VIDEO_OPTIONS } from "./options.ts";

const DEFAULT_EVERY_S = 2;
/** A balloon's payload takes some ten seconds to swing, so a shorter stretch may not show the horizon move. */
const MIN_SAMPLED_S = 60;

/** The items of some videos and photos. `options` are those of `load`. */
export async function itemsOf(
  { photos, videos }: Record<"photos" | "videos", readonly string[]>,
  options: unknown,
  { baseDir }: { baseDir: string },
): Promise<FileItem[]> {
  const { choice, frameRate } = choiceIn(options);
  const { recordings, first, refusals } = await openRecordings(videos, { baseDir, frameRate });
  const facts = checkOptions({ name: "load", options: z.object(FACT_OPTIONS) }, options);
  const maskOf = (frames: readonly VideoFrame[], paths: string[]): Step =>
    step(survey, {}, {
      options: { samples: frames.map((frame) => ({ path: frame.name, frame, facts })), paths },
    });
  const frameItems = recordings.flatMap((recording) => {
    const frames = framesOf(recording, choice, first),
      // Its times count from the first recording's.
      paths = [...new Set([first ?? recording, recording])].flatMap(({ chapters }) =>
        chapters.map(({ video }) => video.name)
      ),
      masks = maskOf(framesOf(recording, samplingOf(recording, choice)), paths);
    if (frames.length === 0) refusals.push(tooShort(recording, choice));
    return frames.map((frame): FileItem => ({
      path: frame.name,
      part: `${Number(frame.timeS.toFixed(3))}s`,
      inputs: (item) => ({ frame: step(decode, {}, { item, options: { frame } }), masks }),
    }));
  });
  // A file that gives no frame is an item too, so that it fails by itself.
  const refused = refusals.map(({ name, message }): FileItem => ({
    path: name,
    inputs: (item) => ({ frame: step(refuse, {}, { item, options: { name, message } }) }),
  }));
  return [...photos.map((path) => ({ path })), ...frameItems, ...refused];
}

function tooShort(recording: Recording, { startS }: FrameChoice): { name: string; message: string } {
  const { name } = recording.chapters[0].video, lengthS = Number(durationOf(recording).toFixed(3));
  return {
    name,
    message: `${name} lasts ${lengthS} s, and so has no frame from ${startS} s on. Give an earlier start.`,
  };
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
