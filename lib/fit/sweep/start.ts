// A first guess of a sweep from its first ties, and nothing else.
import { type Camera, rayThrough } from "../../camera/camera.ts";
import type { TiedPair } from "../../motion/tie.ts";
import { rotationFitting } from "../../motion/turn.ts";
import { after, inverse, NO_ROTATION, rotate, type Rotation, rotationOnto } from "../../numeric/rotation.ts";
import { median, sum } from "../../numeric/statistics.ts";
import { addScaled, angleBetween, dot, scale, unit, type Vec3 } from "../../numeric/vector.ts";
import type { Sweep } from "./sweep.ts";

/** Cameras are judged on about so many pairs. */
const JUDGED_PAIRS = 12;

/** Of some cameras, the one through which pairs are best explained by a turn alone. */
export function likeliestCamera(cameras: readonly Camera[], pairs: readonly TiedPair[]): Camera {
  const judged = pairs.filter((_, i) => i % Math.ceil(pairs.length / JUDGED_PAIRS) === 0);
  const missesPx = cameras.map((camera) =>
    sum(judged.map(({ ties }) => {
      const rotation = rotationFitting(ties, camera);
      return median(ties.map(({ first, second: [x, y] }) => {
        const seen = rayThrough(camera, [x, y]), pixelRad = angleBetween(seen, rayThrough(camera, [x + 0.7, y + 0.7]));
        return angleBetween(rotate(rotation, rayThrough(camera, first)), seen) / pixelRad;
      }));
    })) || Infinity
  );
  return cameras[missesPx.indexOf(Math.min(...missesPx))];
}

/** Frames that the pairs join into one group, turned as the strongest pairs say. */
export function startedSweep(
  tied: Pick<Sweep, "frames" | "pairs" | "rollsAlong" | "orientation" | "isInHand">,
  camera: Camera,
): Sweep {
  const attitudes = new Map<number, Rotation>([[0, NO_ROTATION]]);
  const pairs = tied.pairs.toSorted((a, b) => b.ties.length - a.ties.length);
  while (attitudes.size < tied.frames.length) {
    const { first, second, ties } = pairs.find(({ first, second }) => attitudes.has(first) !== attitudes.has(second))!;
    const rotation = rotationFitting(ties, camera);
    if (attitudes.has(first)) attitudes.set(second, after(attitudes.get(first)!, inverse(rotation)));
    else attitudes.set(first, after(attitudes.get(second)!, rotation));
  }
  const none: Vec3 = [0, 0, 0];
  const poses = tied.frames.map((_, i) => ({ attitude: attitudes.get(i)!, shutterRad: none, place: none }));
  const sweep = {
    ...tied,
    camera,
    prior: camera,
    decentring: [0, 0] as const,
    poses,
    readoutS: 0,
    velocity: none,
    groundDipRad: 0,
    warp: 0,
  };
  return levelled(sweep, roughDown(sweep));
}

/** A sweep in the world in which one of its directions is straight down. */
export function levelled(sweep: Sweep, down: Vec3): Sweep {
  const flip: Rotation = down[1] < 0 ? [0, 0, 1, 0] : NO_ROTATION;
  const level = after(rotationOnto(rotate(flip, down), [0, 1, 0]), flip);
  const poses = sweep.poses.map((pose) => ({
    ...pose,
    attitude: after(level, pose.attitude),
    place: rotate(level, pose.place),
  }));
  return { ...sweep, poses, velocity: rotate(level, sweep.velocity) };
}

/** A camera hangs upright or upside down, and what can be followed lies below it. */
function roughDown({ poses, pairs, camera }: Sweep): Vec3 {
  const total = (vectors: readonly Vec3[]): Vec3 => vectors.reduce((a, b) => addScaled(a, b, 1));
  const upright = unit(total(poses.map(({ attitude }) => rotate(attitude, [0, 1, 0]))));
  const followed = total(
    pairs.flatMap(({ first, ties }) => ties.map((tie) => rotate(poses[first].attitude, rayThrough(camera, tie.first)))),
  );
  return scale(upright, dot(upright, followed) < 0 ? -1 : 1);
}
