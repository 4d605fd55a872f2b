// Cuts a series into the parts that are searched for sweeps, each of which is a job of its own.
import { openRecordings } from "../../camera/video/open_recordings.ts";
import type { Chapter } from "../../camera/video/recordings.ts";
import { type Found, MAX_SWEEP_S } from "../../fit/sweep/search.ts";
import { sum } from "../../numeric/statistics.ts";
import type { VideoFrame } from "../../camera/video/frames.ts";
import type { Quantity } from "../../io/quantity.ts";
import { inDependencyOrder, type Step, step } from "../../pipeline/step.ts";
import { type Section, sweepPhotos, sweepVideo } from "./sweep.ts";

/** The files of a series, and what is taken from its videos. */
export interface Series {
  readonly photos: readonly string[];
  readonly videos: readonly string[];
  readonly baseDir: string;
  readonly frameRate?: number;
  readonly startS?: number;
  readonly endS?: number;
  /** Set for `calibrate`. The camera may then be in a hand, and a photo that cannot be read has no other step to say so. */
  readonly isForLens?: boolean;
  /** The frames whose limbs are measured. */
  readonly measured?: readonly { readonly name: string; readonly timeS: number }[];
}

/** A dozen sweeps spread over a climb tell as much as more would, since they share the haze's height. */
const MAX_SECTIONS = 12;
/** Every photo is matched with every other among so many, which go round a circle in steps of 9°. */
const MAX_PHOTOS = 40;

/** A `joint` step, fed by the searches for sweeps among the files that its fits were loaded from. */
export async function withSweepSteps(joint: Step, baseDir: string): Promise<Step> {
  if ((joint.options as { sweep: string }).sweep === "none") return joint;
  const loads = inDependencyOrder([joint]).filter(({ stage, files }) => stage.name === "load" && !files);
  const optionsOf = (load?: Step) =>
    (load?.options ?? {}) as { path: string; start?: Quantity; end?: Quantity; frame_rate?: number };
  const ofVideos = loads.filter(({ inputs }) => inputs.frame), chosen = ofVideos.map(optionsOf);
  const measured = ofVideos.flatMap(({ inputs }) =>
    ((inputs.frame as Step).options as { frame?: VideoFrame }).frame ?? []
  );
  const { steps } = await sweepStepsOf({
    photos: [...new Set(loads.filter(({ inputs }) => !inputs.frame).map((load) => optionsOf(load).path))],
    videos: [...new Set(measured.map(({ name }) => name))],
    baseDir,
    frameRate: chosen[0]?.frame_rate,
    // The studio's pipelines load each frame by a step of its own.
    startS: chosen.reduce((least, { start }) => Math.min(least, start?.value ?? 0), Infinity),
    endS: chosen.reduce((most, { end }) => Math.max(most, end?.value ?? Infinity), 0),
    measured,
  });
  return steps.length > 0 ? { ...joint, inputs: { ...joint.inputs, sweeps: steps } } : joint;
}

/** The steps that search a series for sweeps, and why any of its videos cannot be read. */
export async function sweepStepsOf(series: Series): Promise<{ steps: Step<readonly Found[]>[]; refusals: string[] }> {
  const { photos, videos, baseDir, frameRate, startS = 0, endS = Infinity, measured = [], isForLens = false } = series;
  const { recordings, refusals } = await openRecordings(videos, { baseDir, frameRate });
  const chapters = recordings.flatMap(({ chapters }) => chapters).map((chapter) => ({
    chapter,
    fromS: Math.max(startS, chapter.offsetS),
    untilS: Math.min(endS, chapter.offsetS + chapter.durationS),
  })).filter(({ fromS, untilS }) => untilS > fromS);
  const sectionS = Math.max(MAX_SWEEP_S, sum(chapters.map(({ fromS, untilS }) => untilS - fromS)) / MAX_SECTIONS);
  const sections = chapters.flatMap(({ chapter, fromS, untilS }) => {
    const count = Math.max(1, Math.round((untilS - fromS) / sectionS)), lengthS = (untilS - fromS) / count;
    const measuredS = measured.filter(({ name }) => name === chapter.video.name).map(({ timeS }) => timeS);
    return Array.from(
      { length: count },
      (_, i) => sectionOf(chapter, [fromS + i * lengthS, fromS + (i + 1) * lengthS], measuredS),
    );
  }).filter(({ timesS }) => timesS.length > 1);
  const runCount = photos.length > 1 ? Math.ceil(photos.length / MAX_PHOTOS) : 0, perRun = photos.length / runCount;
  const steps = [
    ...sections.map((section) =>
      step(sweepVideo, {}, {
        options: { section, isForLens },
        item: `the sweep of ${section.name} from ${section.timesS[0].toFixed(0)} s`,
      })
    ),
    ...Array.from({ length: runCount }, (_, i) => {
      const paths = photos.slice(Math.round(i * perRun), Math.round((i + 1) * perRun));
      return step(sweepPhotos, {}, { options: { paths, isForLens }, item: `the sweeps from ${paths[0]} on` });
    }),
  ];
  return { steps, refusals: refusals.map(({ message }) => message) };
}

function sectionOf(
  { video: { name, index }, timesS, offsetS }: Chapter,
  [fromS, untilS]: [number, number],
  measuredS: number[],
): Section {
  // Rounded as the times of frames are, so that they can be told by them.
  const allS = timesS.map((timeS) => Number((offsetS + timeS).toFixed(6)));
  const first = allS.findIndex((timeS) => timeS >= fromS), end = allS.findLastIndex((timeS) => timeS <= untilS) + 1;
  const ticks = index.ticks.slice(first, end), keyAt = index.keyFrames.findLastIndex(({ tick }) => tick <= ticks[0]);
  const keyFrames = index.keyFrames.filter(({ tick }, i) => i === 0 || (i >= keyAt && tick <= ticks.at(-1)!));
  return {
    name,
    index: { ...index, ticks, keyFrames, telemetry: [] },
    timesS: allS.slice(first, end),
    measuredS: measuredS.filter((timeS) => timeS >= fromS && timeS <= untilS),
  };
}
