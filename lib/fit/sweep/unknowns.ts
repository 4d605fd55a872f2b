// The unknowns of a sweep, as the columns of its equations, and what is known of them beforehand. The camera's terms come
// first, then what the frames share, then each frame's own. Those of a horizon follow.
import type { Camera } from "../../camera/camera.ts";
import { after, rotationBy } from "../../numeric/rotation.ts";
import type { SparseRow } from "../../numeric/sparse_system.ts";
import { addScaled, norm, type Vec3 } from "../../numeric/vector.ts";
import { USUAL_TANGENTIAL } from "../errors/dip_errors.ts";
import { CAMERA_TERMS, cameraSigmas, type CameraTerm, movedCamera } from "../estimator/camera_terms.ts";
import type { Sweep } from "./sweep.ts";

/** One equation: its miss, plus its slopes times the changes of the unknowns, should be 0 with a sigma of 1. */
export interface Row extends SparseRow {
  readonly miss: number;
}

/** The columns of the camera's terms. */
export const CAMERA_COLUMNS: readonly number[] = [...CAMERA_TERMS.keys()];
/** Those, and then the two of its decentring. */
export const LENS_COLUMNS: readonly number[] = [...CAMERA_COLUMNS, CAMERA_TERMS.length, CAMERA_TERMS.length + 1];
/** Where the three columns of each part of a pose begin, among those of its frame. The attitude turns about the world's axes. */
export const ATTITUDE = 0, SHUTTER = 3, PLACE = 6, PER_FRAME = 9;
const DECENTRING = CAMERA_TERMS.length, READOUT = LENS_COLUMNS.length, VELOCITY = READOUT + 1, FRAMES = VELOCITY + 3;

/** An attitude has no prior. This only keeps a step short where nothing else does. */
const STEP_RAD = 1;
/** A sensor is read in 5 to 35 ms, from either side. */
const READOUT_S = 0.03;
/** A still's turn during its readout is not known: 20° a second, for 25 ms. */
const STILL_SHUTTER_RAD = 0.009;
/** That of a video's frame is known from its neighbours, but for what changes between them, and for vibration. */
const UNSTEADY_S = 0.002, VIBRATION_RAD = 0.0003;
/** In heights a second: an airliner crosses 0.025, and a balloon that has burst falls by 0.002. */
const SPEED: Vec3 = [0.03, 0.002, 0.03];
/** Stills are taken some seconds apart. A video's frames leave a steady course only as the payload swings, by metres. */
const STILLS_APART_S = 3, SWING = 0.0005;
/** An arm holds a camera 1.5 m above the ground, 30 cm from the axis of the turn, and level to a few centimetres. */
const ARM: Vec3 = [0.2, 0.02, 0.2];

/** The columns of a frame's pose. */
export function columnsOfFrame(frame: number): number[] {
  return Array.from({ length: PER_FRAME }, (_, i) => FRAMES + PER_FRAME * frame + i);
}

/** How many columns a sweep has, without a horizon. */
export function columnCountOf({ frames }: Sweep): number {
  return FRAMES + PER_FRAME * frames.length;
}

/** The row which says that a sum of unknowns, now at `value`, is near 0. */
export function priorRow(value: number, sigma: number, ...terms: (readonly [column: number, slope: number])[]): Row {
  return {
    columns: terms.map(([column]) => column),
    slopes: terms.map(([, slope]) => slope / sigma),
    miss: value / sigma,
  };
}

/** What is known of a frame's pose. */
export function poseRows({ frames, poses, readoutS, velocity, isInHand }: Sweep, frame: number): Row[] {
  const { timeS, rateRadPerS } = frames[frame], rate = rateRadPerS ?? [0, 0, 0], { shutterRad, place } = poses[frame];
  const columns = columnsOfFrame(frame), elapsedS = timeS === undefined ? 0 : timeS - frames[0].timeS!;
  const shutterSigma = rateRadPerS ? Math.hypot(UNSTEADY_S * norm(rate), VIBRATION_RAD) : STILL_SHUTTER_RAD;
  return [0, 1, 2].flatMap((axis) => [
    priorRow(0, STEP_RAD, [columns[ATTITUDE + axis], 1]),
    priorRow(shutterRad[axis] - readoutS * rate[axis], shutterSigma, [columns[SHUTTER + axis], 1], [
      READOUT,
      -rate[axis],
    ]),
    priorRow(
      place[axis] - velocity[axis] * elapsedS,
      isInHand ? ARM[axis] : timeS === undefined ? STILLS_APART_S * SPEED[axis] : SWING,
      [columns[PLACE + axis], 1],
      [VELOCITY + axis, -elapsedS],
    ),
  ]);
}

/** What is known of all that the frames share. The camera is taken to be `looseness` times less sure than it says. */
export function sharedRows({ camera, prior, decentring, readoutS, velocity }: Sweep, looseness = 1): Row[] {
  const sigmas = cameraSigmas(prior), now = termsOf(camera), before = termsOf(prior);
  return [
    ...decentring.map((value, i) => priorRow(value, USUAL_TANGENTIAL, [DECENTRING + i, 1])),
    priorRow(readoutS, READOUT_S, [READOUT, 1]),
    ...SPEED.map((sigma, axis) => priorRow(velocity[axis], sigma, [VELOCITY + axis, 1])),
    ...CAMERA_TERMS.map((term, column) => priorRow(now[term] - before[term], looseness * sigmas[term], [column, 1])),
  ];
}

/** A sweep after a change of its unknowns. */
export function changed(sweep: Sweep, change: Float64Array): Sweep {
  return {
    ...sweep,
    camera: changedCamera(sweep.camera, change),
    decentring: [sweep.decentring[0] + change[DECENTRING], sweep.decentring[1] + change[DECENTRING + 1]],
    readoutS: sweep.readoutS + change[READOUT],
    velocity: addScaled(sweep.velocity, vectorAt(change, VELOCITY), 1),
    poses: sweep.poses.map(({ attitude, shutterRad, place }, frame) => {
      const [first] = columnsOfFrame(frame);
      return {
        attitude: after(rotationBy(vectorAt(change, first + ATTITUDE)), attitude),
        shutterRad: addScaled(shutterRad, vectorAt(change, first + SHUTTER), 1),
        place: addScaled(place, vectorAt(change, first + PLACE), 1),
      };
    }),
  };
}

/** A camera after a change of its terms, in their order. */
export function changedCamera(camera: Camera, change: ArrayLike<number>): Camera {
  return movedCamera(camera, Object.fromEntries(CAMERA_TERMS.map((term, column) => [term, change[column]])));
}

/** Three numbers of a list. */
export function vectorAt(values: Float64Array, at: number): Vec3 {
  return [values[at], values[at + 1], values[at + 2]];
}

function termsOf({ focalPx, lens, principalPx: [principalX, principalY] }: Camera): Record<CameraTerm, number> {
  const { barrel, wave, ripple = 0 } = lens;
  return { focalPx: focalPx.value, barrel: barrel.value, wave: wave.value, ripple, principalX, principalY };
}
