// Which frames see the same things, and so make the same errors.
import type { Frame } from "./frame.ts";

/**
 * The clouds on a horizon are new after about ten minutes, after a climb that moves the horizon by their own size, and
 * in another part of the compass.
 */
const CLOUD_LIFE_S = 600, CLOUD_CLIMB = 0.1, CLOUD_SECTOR_DEG = 90;
/** A smaller change of height than this share is the jitter of an altimeter. */
const LEAST_CLIMB = 0.01;
/** Frames that are nearer in time than this are much the same picture. */
const SAME_PICTURE_S = 0.9;
/** A camera that faces as it did before errs as it did before: a dozen ways round, at four places in the frame. */
const MOST_VIEWS = 48;

/** When a frame was taken, in seconds from any start, if that is known. */
function momentOf({ fit: { limb: { shot } } }: Frame): number | undefined {
  return shot.viewpoint.time ? shot.viewpoint.time.unixMs / 1000 : shot.frameTimeS;
}

/** Frames in order of time. Those that have none keep their order. */
export function inOrder(frames: readonly Frame[]): Frame[] {
  return frames.toSorted((a, b) => (momentOf(a) ?? 0) - (momentOf(b) ?? 0));
}

/** The way from the first frame to each, in lives of a cloud. Frames of unknown time count as close. */
export function cloudPlacesOf(frames: readonly Frame[], heightsM: readonly number[]): number[] {
  let place = 0, markM = heightsM[0];
  return frames.map((frame, i) => {
    const climb = Math.abs(Math.log(heightsM[i] / markM));
    if (climb > LEAST_CLIMB) [place, markM] = [place + climb / CLOUD_CLIMB, heightsM[i]];
    return place += (momentOf(frame)! - momentOf(frames[Math.max(0, i - 1)])! || 0) / CLOUD_LIFE_S;
  });
}

/** The part of the compass that a frame faces, if that is known. */
export function sectorOf({ fit: { limb: { shot: { viewpoint: { heading } } } } }: Frame): number | undefined {
  return heading && Math.floor((heading.deg + 360) % 360 / CLOUD_SECTOR_DEG);
}

/**
 * For each frame, how many frames repeat its own errors, itself among them. Without this, thousands of frames would take
 * every small pattern in those errors for a sign of the lens or the planet.
 */
export function repeatsOf(frames: readonly Frame[]): number[] {
  const cameras = Map.groupBy(frames, ({ cameraKey }) => cameraKey), moments = frames.map((frame) => momentOf(frame)!);
  let first = 0, end = 0;
  return frames.map(({ cameraKey }, i) => {
    while (first < i && !(moments[i] - moments[first] < SAME_PICTURE_S)) first++;
    for (end = Math.max(end, i + 1); moments[end] - moments[i] < SAME_PICTURE_S;) end++;
    return Math.max(end - first, cameras.get(cameraKey)!.length / MOST_VIEWS);
  });
}
