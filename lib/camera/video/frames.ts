// Which frames of a recording are taken, and what is known of each before it is decoded.
import { addressesOf, type FrameAddress } from "../../image/video/passes.ts";
import { interpolate } from "../../track/interpolation.ts";
import type { Exif } from "../exif.ts";
import type { Height } from "../photo.ts";
import type { Clip } from "./clip.ts";
import type { Chapter, Recording } from "./recordings.ts";

/** Which frames to take, in seconds from the first. Both ends count. */
export interface FrameChoice {
  readonly everyS: number;
  readonly startS?: number;
  readonly endS?: number;
}

/** A frame of a video, as plain data and without its pixels. */
export interface VideoFrame extends Pick<Clip, "isStabilised" | "isStretched" | "warnings"> {
  /** Its file. */
  readonly name: string;
  readonly address: FrameAddress;
  /** The seconds since the first frame of its recording. */
  readonly timeS: number;
  /** The seconds since the first frame of all the videos that were given, if their clocks tell. */
  readonly elapsedS?: number;
  /** Its camera, time and place. */
  readonly exif: Exif;
  readonly altitudeM?: Height;
}

/** A fix that is further off than this says too little of a craft that climbs, falls or flies. */
const MAX_FIX_AGE_S = 60;
/** How fast a craft may climb or sink after a fix. */
const CLIMB_M_PER_S = 5;
/** Receivers differ on geoid or ellipsoid. */
const GPS_SIGMA_M = 40;
/** A phone's one fix, from inside a cabin, can be minutes old. */
const LONE_FIX_SIGMA = 0.02;
const SOURCES = {
  sea: "the video's GPS, above the sea",
  ellipsoid: "the video's GPS, brought from the ellipsoid to the sea by EGM96",
};
/** Times that differ by less are the same but for rounding. */
const ROUNDING_S = 1e-6;

/** The frames that are nearest to the chosen times, each once. `earliest` is the recording that the others count from. */
export function framesOf(recording: Recording, choice: FrameChoice, earliest?: Recording): VideoFrame[] {
  const { chapters, start } = recording;
  const laterS = recording === earliest ? 0 : (start?.unixMs! - earliest?.start?.unixMs!) / 1000;
  return chapters.flatMap((chapter) => {
    const { video, exif, isStabilised, isStretched, warnings } = chapter;
    const numbers = numbersIn(chapter, choice, chapter === chapters.at(-1));
    return addressesOf(video.index, numbers).map((address, rank) => {
      const inChapterS = chapter.timesS[numbers[rank]], timeS = Number((chapter.offsetS + inChapterS).toFixed(6));
      const { altitudeM, ...position } = placeAt(chapter, inChapterS);
      const time = start && { ...start, unixMs: Math.round(start.unixMs + 1000 * timeS) };
      return {
        name: video.name,
        address,
        timeS,
        elapsedS: Number.isFinite(laterS) ? laterS + timeS : undefined,
        exif: { ...exif, ...position, ...time && { time } },
        altitudeM,
        isStabilised,
        isStretched,
        warnings,
      };
    });
  });
}

/** A frame is taken if a chosen time lies nearer to it than to its neighbours. */
function numbersIn({ timesS, offsetS, durationS }: Chapter, choice: FrameChoice, isLast: boolean): number[] {
  const { everyS, startS = 0, endS = Infinity } = choice, halfFrameS = durationS / timesS.length / 2;
  const numbers: number[] = [];
  for (let number = 0, fromS = offsetS - halfFrameS; number < timesS.length; number++) {
    const nextS = timesS[number + 1];
    const untilS = offsetS +
      (nextS === undefined ? durationS - (isLast ? 0 : halfFrameS) : (timesS[number] + nextS) / 2);
    const chosenS = startS + everyS * Math.max(0, Math.ceil((fromS - ROUNDING_S - startS) / everyS));
    // A clip of one frame has no length.
    if (chosenS < Math.max(untilS - ROUNDING_S, ROUNDING_S) && chosenS <= endS + ROUNDING_S) numbers.push(number);
    fromS = untilS;
  }
  return numbers;
}

function placeAt({ fixes, datum }: Clip, timeS: number): { latDeg?: number; lonDeg?: number; altitudeM?: Height } {
  if (fixes.length === 0) return {};
  const next = fixes.findIndex((fix) => fix.timeS >= timeS),
    around = next < 0 ? fixes.slice(-1) : fixes.slice(Math.max(0, next - 1), next + 1);
  const ageS = Math.min(...around.map((fix) => Math.abs(fix.timeS - timeS)));
  if (ageS > MAX_FIX_AGE_S) return {};
  const track = around.map((fix) => ({ ...fix, unixMs: 1000 * fix.timeS, altitudeM: fix.altitudeM ?? NaN }));
  const { latDeg, lonDeg, altitudeM: value } = interpolate(track, 1000 * timeS).fix;
  const sigma = Math.hypot(GPS_SIGMA_M, CLIMB_M_PER_S * ageS, fixes.length === 1 ? LONE_FIX_SIGMA * value : 0);
  return {
    latDeg,
    lonDeg,
    altitudeM: Number.isNaN(value) ? undefined : { value, sigma, source: SOURCES[datum], kind: "gps" },
  };
}
