// How sweeps join a series. Each becomes one more frame, whose one observation is the sweep, and which stands in for the
// bows of the frames that it covers.
import { titleOf } from "../../camera/photo.ts";
import { throughCamera } from "../../limb/trace/through_camera.ts";
import { type Note, noteOf } from "../../words/notes.ts";
import { type Frame, momentOf } from "../estimator/frame.ts";
import { type Fit, fitLimb } from "../fit.ts";
import { sweepObservation } from "../observations/sweep.ts";
import { learntBy } from "../sweep/learnt.ts";
import type { Found } from "../sweep/search.ts";
import { type Member, type Stitched, stitched } from "../sweep/stitch.ts";
import { type Sweep, turnRadOf } from "../sweep/sweep.ts";
import { inOwnLight, usualHazeOf } from "./haze_light.ts";

/** A sweep among the frames of a series. */
export interface Swept {
  readonly sweep: Sweep;
  /** Absent if its limbs gave no dip, and it tells of the lens alone. */
  readonly horizon?: Stitched;
  /** One sigma of its own focal length. */
  readonly focalSigmaPx: number;
  /** The frame that carries its observation. */
  readonly frame: Frame;
}

/** A series with its sweeps. */
export interface SweptSeries {
  /** What the estimator is to fit, in order of time. */
  readonly frames: readonly Frame[];
  readonly sweeps: readonly Swept[];
  /** The fits whose bows a sweep stands in for. */
  readonly replaced: ReadonlySet<Fit>;
  /** Why sweeps were not used, where the user should know. */
  readonly notes: readonly Note[];
}

/** A sweep that turns so far measures the dip to first order. No bow can add to that but its own bias. */
const WIDE_TURN_RAD = 2;
/** It stands in for the bows of its own flight alone. */
const FLIGHT_S = 4 * 3600;
/** A limb whose cone is narrower than this is that of a distant body, which has no ground to follow. */
const LEAST_HALF_ANGLE_RAD = 1;

/** Adds some sweeps to frames that are in order of time. */
export function withSweeps(frames: readonly Frame[], found: readonly Found[]): SweptSeries {
  const level = frames.filter(({ solution, fit }) =>
    solution.cone.halfAngleRad > LEAST_HALF_ANGLE_RAD && !fit.knownRadiusM
  );
  const tied = found.filter((sweep) => typeof sweep === "object"), members = membersOf(tied, level);
  const sweeps = tied.flatMap((sweep, i) => sweptOf(sweep, members[i], level) ?? []);
  const replaced = new Set(
    level.filter((frame) => sweeps.some((swept) => standsInFor(swept, frame))).map(({ fit }) => fit),
  );
  const isVideo = level.some(({ fit }) => fit.limb.shot.frameTimeS !== undefined);
  const why = (["warped", "steady", "untied"] as const).find((reason) => found.includes(reason));
  return {
    frames: frames.flatMap((frame) => [
      ...replaced.has(frame.fit) ? [] : [frame],
      ...sweeps.map((swept) => swept.frame).filter(({ fit }) => fit === frame.fit),
    ]),
    sweeps,
    replaced,
    // Photos seldom overlap, and that needs no remark.
    notes: sweeps.length === 0 && isVideo && why ? [noteOf("no-sweep", why)] : [],
  };
}

/** The frames of each sweep, fitted again through its camera. Through a wrong lens, good points were taken for outliers. */
function membersOf(sweeps: readonly Sweep[], frames: readonly Frame[]): Member[][] {
  const byTitle = new Map(frames.map((frame) => [titleOf(frame.fit.limb.shot), frame]));
  const seen = sweeps.map((sweep) =>
    sweep.frames.flatMap(({ name, timeS }, index) => {
      const frame = byTitle.get(titleOf({ name, frameTimeS: timeS }));
      return frame && isOfCamera(frame, sweep)
        ? { index, frame, limb: throughCamera(frame.fit.limb, sweep.camera) }
        : [];
    })
  );
  const haze = usualHazeOf(seen.flat().map(({ limb }) => limb).filter(({ profile }) => profile?.contours));
  return seen.map((members) =>
    members.flatMap(({ index, frame, limb }) => {
      const { solution } = fitLimb(limb, { ...frame.fit.options, lens: "auto" });
      return solution
        ? { index, frame: { ...frame, solution: haze ? inOwnLight(solution, limb, haze) : solution } }
        : [];
    })
  );
}

function isOfCamera({ camera: { width, height, lens } }: Frame, { camera }: Sweep): boolean {
  return width === camera.width && height === camera.height && lens.distortion.model !== "equirectangular";
}

function sweptOf(sweep: Sweep, members: readonly Member[], frames: readonly Frame[]): Swept | undefined {
  const horizon = members.length > 1 ? stitched(sweep, members) : undefined;
  // Any frame of its video can carry what it says of the lens.
  const frame = (horizon?.usual ?? members[0])?.frame ??
    frames.find((frame) => frame.fit.limb.shot.name === sweep.frames[0].name && isOfCamera(frame, sweep));
  if (!frame) return undefined;
  const learnt = horizon?.learnt ?? learntBy(sweep), { camera } = horizon?.sweep ?? sweep;
  const observation = learnt && sweepObservation(camera, learnt, horizon);
  return observation &&
    {
      sweep,
      horizon,
      focalSigmaPx: Math.sqrt(learnt!.covariance[0][0]),
      frame: { ...frame, observations: [observation], disputed: undefined, isSweep: true },
    };
}

/** A level is worth more than any sweep, so a frame that has one stays. */
function standsInFor({ horizon, frame: own }: Swept, frame: Frame): boolean {
  if (!horizon || frame.solution.vertical || frame.cameraKey !== own.cameraKey) return false;
  const { name, frameTimeS } = frame.fit.limb.shot, { frames } = horizon.sweep;
  const isWithin = frames.some((one) => one.name === name) &&
    !(frameTimeS! < frames[0].timeS! || frameTimeS! > frames.at(-1)!.timeS!);
  return isWithin ||
    (turnRadOf(horizon.sweep) > WIDE_TURN_RAD && !(Math.abs(momentOf(frame)! - momentOf(own)!) > FLIGHT_S));
}
