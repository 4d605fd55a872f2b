// A sweep is a run of frames from a camera that turned, tied together by what they both show. In it the world is level:
// y points down, and lengths are in heights of the camera above the ground, so that no radius enters.
import { type Camera, pixelOf, rayThrough } from "../../camera/camera.ts";
import type { TiedPair } from "../../motion/tie.ts";
import { inverse, rotate, type Rotation, rotationBy } from "../../numeric/rotation.ts";
import { addScaled, scale, type Vec2, type Vec3 } from "../../numeric/vector.ts";

/** A frame of a sweep. */
export interface SweepFrame {
  /** Its file. */
  readonly name: string;
  /** For a frame of a video, the seconds since the first frame of the recording. */
  readonly timeS?: number;
  /** For a frame of a video, how fast the camera was turning about its own axes. */
  readonly rateRadPerS?: Vec3;
}

/** Where a frame was taken from, and which way it faced. */
export interface Pose {
  /** Takes its rays to the world. */
  readonly attitude: Rotation;
  /** How far the camera turned about its own axes while the frame was read out. */
  readonly shutterRad: Vec3;
  /** How far it had drifted from the first frame. */
  readonly place: Vec3;
}

/** Frames, their ties, and the geometry that explains those. It is plain data. */
export interface Sweep {
  readonly frames: readonly SweepFrame[];
  readonly pairs: readonly TiedPair[];
  /** The axis of the upright frame along which the shutter rolls. */
  readonly rollsAlong: "x" | "y";
  /** EXIF's, by which photos were turned upright. */
  readonly orientation?: number;
  /** Set when the camera may be in the hand of someone who stands on the ground, and so goes round as it turns. */
  readonly isInHand?: boolean;
  readonly camera: Camera;
  /** OpenCV's `p1` and `p2`, beside that camera. Left out, they would be taken for a shift of its centre, and so of the dip. */
  readonly decentring: Vec2;
  /** The rough camera from which that was learnt. */
  readonly prior: Camera;
  /** One for each frame. */
  readonly poses: readonly Pose[];
  /** The time in which a frame of a video is read out; negative if that starts from the far side. */
  readonly readoutS: number;
  /** How fast the camera of a video drifted, in heights a second. */
  readonly velocity: Vec3;
  /** The dip of the ground's own horizon. Until a limb has been measured it is 0, and the ground is flat. */
  readonly groundDipRad: number;
  /** How far its pictures are warped beyond what this geometry explains, as a share of the diagonal. */
  readonly warp: number;
}

/** When a pixel was read, from -1/2 to 1/2 of the readout. */
export function partRead({ rollsAlong, camera }: Sweep, pixel: Vec2): number {
  return (rollsAlong === "x" ? pixel[0] / camera.width : pixel[1] / camera.height) - 0.5;
}

/** A pixel as elements that are off the axis move it; or, with -1, as it was before. */
export function decentred(
  { camera, decentring }: Pick<Sweep, "camera" | "decentring">,
  pixel: Vec2,
  sign: 1 | -1,
): Vec2 {
  const x = pixel[0] - camera.principalPx[0], y = pixel[1] - camera.principalPx[1], squared = x * x + y * y;
  const p1 = sign * decentring[0] / camera.focalPx.value, p2 = sign * decentring[1] / camera.focalPx.value;
  return [
    pixel[0] + 2 * p1 * x * y + p2 * (squared + 2 * x * x),
    pixel[1] + 2 * p2 * x * y + p1 * (squared + 2 * y * y),
  ];
}

/** The direction in the world that a frame saw at a pixel. */
export function directionAt(sweep: Sweep, frame: number, pixel: Vec2): Vec3 {
  const { attitude, shutterRad } = sweep.poses[frame];
  return rotate(
    attitude,
    rotate(
      rotationBy(scale(shutterRad, partRead(sweep, pixel))),
      rayThrough(sweep.camera, decentred(sweep, pixel, -1)),
    ),
  );
}

/** The inverse of {@link directionAt}, of a direction of any length. */
export function pixelShowing(sweep: Sweep, frame: number, direction: Vec3): Vec2 {
  const { attitude, shutterRad } = sweep.poses[frame], ray = rotate(inverse(attitude), direction);
  const part = partRead(sweep, pixelOf(sweep.camera, ray));
  return decentred(sweep, pixelOf(sweep.camera, rotate(rotationBy(scale(shutterRad, -part)), ray)), 1);
}

/** One over the range of the ground in a unit direction: the nearer root of a ray that meets a sphere. */
export function nearnessOf({ groundDipRad }: Sweep, direction: Vec3): number {
  const sine = Math.max(0, direction[1]);
  return (sine + Math.sqrt(Math.max(0, sine * sine - Math.sin(groundDipRad) ** 2))) / (1 + Math.cos(groundDipRad));
}

/** Where the ground at a pixel of one frame lies in another. */
export function carried(sweep: Sweep, { first, second }: Omit<TiedPair, "ties">, pixel: Vec2): Vec2 {
  const direction = directionAt(sweep, first, pixel);
  const baseline = addScaled(sweep.poses[first].place, sweep.poses[second].place, -1);
  return pixelShowing(sweep, second, addScaled(direction, baseline, nearnessOf(sweep, direction)));
}

/** How much of the circle about the vertical the camera faced, from its leftmost frame to its rightmost. */
export function turnRadOf({ poses, frames }: Sweep): number {
  const headings = poses.map(({ attitude }) => rotate(attitude, [0, 0, 1])).map(([x, , z]) => Math.atan2(x, z));
  if (frames[0].timeS === undefined) {
    const sorted = headings.toSorted((a, b) => a - b);
    return 2 * Math.PI - Math.max(...sorted.map((heading, i) => (sorted[i + 1] ?? sorted[0] + 2 * Math.PI) - heading));
  }
  for (let i = 1; i < headings.length; i++) {
    headings[i] -= 2 * Math.PI * Math.round((headings[i] - headings[i - 1]) / (2 * Math.PI));
  }
  return Math.max(...headings) - Math.min(...headings);
}
