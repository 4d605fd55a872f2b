// Which frames see the same things, and so make the same errors.
import { type Frame, heightOf, momentOf } from "./frame.ts";

/** How a frame stands among the others. */
export interface Company {
  /** The number of its flight or outing. */
  readonly outing: number;
  /** The same for the frames of an outing that are from one camera and show one kind of edge. */
  readonly kind: string;
  /** The part of the compass that it faces, if that is known. */
  readonly sector?: number;
  /** The way from the outing's first frame to this one, in lives of a cloud. Frames of unknown time count as close. */
  readonly cloudLives: number;
  /** How many frames repeat its own errors, itself among them. */
  readonly repeats: number;
}

/** After a pause of three hours the weather is taken to be new. An airliner flies 8° of a great circle in an hour. */
const OUTING = { pauseS: 3 * 3600, apartDeg: 3, degPerS: 8 / 3600 };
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

/** The company of each of some frames, which are in order of time. */
export function companyOf(frames: readonly Frame[]): Company[] {
  const outings: Frame[][] = [], company = new Map<Frame, Company>();
  for (const frame of frames) {
    const outing = outings.findLast((outing) => areOneOuting(outing.at(-1)!, frame));
    if (outing) outing.push(frame);
    else outings.push([frame]);
  }
  for (const [outing, members] of outings.entries()) {
    const repeats = repeatsOf(members);
    let cloudLives = 0, markM = heightOf(members[0]);
    for (const [i, frame] of members.entries()) {
      const climb = Math.abs(Math.log(heightOf(frame) / markM)), { heading } = frame.fit.limb.shot.viewpoint;
      if (climb > LEAST_CLIMB) [cloudLives, markM] = [cloudLives + climb / CLOUD_CLIMB, heightOf(frame)];
      cloudLives += Math.abs(momentOf(frame)! - momentOf(members[Math.max(0, i - 1)])! || 0) / CLOUD_LIFE_S;
      const kind = `${outing} ${frame.cameraKey} ${frame.solution.limbHeight.kind}`;
      const sector = heading && Math.floor((heading.deg + 360) % 360 / CLOUD_SECTOR_DEG);
      company.set(frame, { outing, kind, sector, cloudLives, repeats: repeats[i] });
    }
  }
  return frames.map((frame) => company.get(frame)!);
}

/** Without their times, the photos of one camera are taken for one outing, and those of two cameras for two. */
function areOneOuting(a: Frame, b: Frame): boolean {
  const [here, there] = [a, b].map(({ fit }) => fit.limb.shot.viewpoint), isOneCamera = a.cameraKey === b.cameraKey;
  if (!here.time || !there.time) return isOneCamera;
  const pauseS = Math.abs(there.time.unixMs - here.time.unixMs) / 1000;
  const eastDeg = ((there.lonDeg! - here.lonDeg! + 540) % 360 - 180) * Math.cos(here.latDeg! * Math.PI / 180);
  const isFar = Math.hypot(there.latDeg! - here.latDeg!, eastDeg) > OUTING.apartDeg + OUTING.degPerS * pauseS;
  return pauseS < OUTING.pauseS && (isOneCamera || !isFar);
}

/** Without this, thousands of frames would take every small pattern in their errors for the lens or the planet. */
function repeatsOf(frames: readonly Frame[]): number[] {
  const cameras = Map.groupBy(frames, ({ cameraKey }) => cameraKey), moments = frames.map((frame) => momentOf(frame)!);
  let first = 0, end = 0;
  return frames.map(({ cameraKey, isSweep }, i) => {
    if (isSweep) return 1;
    while (first < i && !(moments[i] - moments[first] < SAME_PICTURE_S)) first++;
    for (end = Math.max(end, i + 1); moments[end] - moments[i] < SAME_PICTURE_S;) end++;
    return Math.max(end - first, cameras.get(cameraKey)!.length / MOST_VIEWS);
  });
}
