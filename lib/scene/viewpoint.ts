// From pixels to directions. The body's frame has z up through the camera and y the way that it faces. A spheroid is
// rendered by stretching space until it is a sphere of the same volume, which keeps straight rays straight.
import { InputError } from "../io/input_error.ts";
import { addScaled, cross, dot, norm, scale, unit, type Vec3 } from "../numeric/vector.ts";
import { DEGREE, type Optics, type Pane, type Scene } from "./scene.ts";

/** The camera in the space where the body is a sphere. */
export interface Pose {
  readonly altitudeM: number;
  /** The distance to the centre in real space, before the stretch. */
  readonly distanceM: number;
  /** The camera's axes. The stretch leaves them not quite unit or square. */
  readonly right: Vec3;
  readonly down: Vec3;
  readonly forward: Vec3;
}

/** Where the camera is and how it is turned. */
export function poseOf({ radiusM, altitudeM, pitchDeg, rollDeg, yawDeg = 0, spheroid }: Scene): Pose {
  const { flattening = 0, latDeg = 0, headingDeg = 0 } = spheroid ?? {};
  const lat = latDeg * DEGREE, heading = headingDeg * DEGREE, roll = rollDeg * DEGREE;
  const pole: Vec3 = [-Math.cos(lat) * Math.sin(heading), Math.cos(lat) * Math.cos(heading), Math.sin(lat)];
  const stretch = (v: Vec3): Vec3 =>
    scale(addScaled(v, pole, dot(v, pole) * flattening / (1 - flattening)), Math.cbrt(1 - flattening));
  // A normal is carried by the inverse of the stretch, and on the sphere it points at its own foot.
  const foot = scale(unit(addScaled([0, 0, 1], pole, -flattening * pole[2])), radiusM);
  const position = addScaled(foot, stretch([0, 0, 1]), altitudeM);
  const z = unit(position), x = unit(cross([0, 1, 0], z)), y = cross(z, x);
  const cosYaw = Math.cos(yawDeg * DEGREE), sinYaw = Math.sin(yawDeg * DEGREE);
  const carry = ([across, ahead, up]: Vec3): Vec3 => {
    const v = stretch([across * cosYaw + ahead * sinYaw, ahead * cosYaw - across * sinYaw, up]);
    return [dot(v, x), dot(v, y), dot(v, z)];
  };
  const unstretched = scale(
    addScaled(position, pole, -flattening * dot(position, pole)),
    1 / Math.cbrt(1 - flattening),
  );

  const tilt = Math.acos(radiusM / (radiusM + altitudeM)) + pitchDeg * DEGREE;
  const level: Vec3 = [1, 0, 0], below: Vec3 = [0, -Math.sin(tilt), -Math.cos(tilt)];
  return {
    altitudeM: norm(position) - radiusM,
    distanceM: norm(unstretched),
    right: carry(addScaled(scale(level, Math.cos(roll)), below, Math.sin(roll))),
    down: carry(addScaled(scale(below, Math.cos(roll)), level, -Math.sin(roll))),
    forward: carry([0, Math.cos(tilt), -Math.sin(tilt)]),
  };
}

/** The pose at some share of the readout after its middle. */
function poseWhileRead(scene: Scene, share: number): Pose {
  const { pitchDeg, rollDeg, yawDeg = 0 } = scene, { pitch, roll, yaw } = scene.shutterDeg!;
  return poseOf({
    ...scene,
    pitchDeg: pitchDeg + share * pitch,
    rollDeg: rollDeg + share * roll,
    yawDeg: yawDeg + share * yaw,
  });
}

/** Pixels between the knots at which the lens is inverted. Interpolation is then good to 0.01 pixel. */
const KNOT_PX = 8;

/** The direction seen at each place in the frame. */
export class RayGrid {
  readonly #knots: Float64Array;
  readonly #stride: number;

  constructor(scene: Scene, pose: Pose) {
    const { width, height, focalPx, optics, pane, isEquirectangular } = scene;
    const columns = Math.ceil(width / KNOT_PX) + 2, rows = Math.ceil(height / KNOT_PX) + 2;
    const centreX = (width - 1) / 2 + (optics?.offsetPx[0] ?? 0),
      centreY = (height - 1) / 2 + (optics?.offsetPx[1] ?? 0);
    this.#stride = 3 * columns;
    this.#knots = new Float64Array(3 * columns * rows);
    for (let row = 0, at = 0; row < rows; row++) {
      const { right, down, forward } = scene.shutterDeg
        ? poseWhileRead(scene, (row * KNOT_PX - 0.5) / height - 0.5)
        : pose;
      for (let column = 0; column < columns; column++) {
        const u = (column * KNOT_PX - 1 - centreX) / focalPx, v = (row * KNOT_PX - 1 - centreY) / focalPx;
        const [x, y, z] = isEquirectangular ? onGlobe(u, v) : behindLens(optics, u, v);
        for (let axis = 0; axis < 3; axis++) this.#knots[at++] = z * forward[axis] + x * right[axis] + y * down[axis];
        if (pane) bendThrough(pane, this.#knots.subarray(at - 3, at));
      }
    }
  }

  /** Puts the unit direction at a pixel in `out`. */
  aim(xPx: number, yPx: number, out: Float64Array): void {
    const column = (xPx + 1) / KNOT_PX, row = (yPx + 1) / KNOT_PX, knots = this.#knots;
    const right = column - (column | 0), down = row - (row | 0);
    for (let axis = 0, top = (row | 0) * this.#stride + 3 * (column | 0); axis < 3; axis++, top++) {
      const upper = knots[top] + right * (knots[top + 3] - knots[top]), low = top + this.#stride;
      out[axis] = upper + down * (knots[low] + right * (knots[low + 3] - knots[low]) - upper);
    }
    const shrink = 1 / Math.sqrt(out[0] * out[0] + out[1] * out[1] + out[2] * out[2]);
    for (let axis = 0; axis < 3; axis++) out[axis] *= shrink;
  }
}

/** The direction at a longitude to the right and a latitude down. */
function onGlobe(rightRad: number, downRad: number): Vec3 {
  return [Math.cos(downRad) * Math.sin(rightRad), Math.sin(downRad), Math.cos(downRad) * Math.cos(rightRad)];
}

/** The direction at a place in the image, in focal lengths. It is not of unit length. */
function behindLens(optics: Optics | undefined, u: number, v: number): Vec3 {
  const [x, y] = optics ? throughLens(optics, u, v) : [u, v];
  return [x, y, optics?.fisheye === undefined ? 1 : fisheyeDepth(optics.fisheye, Math.hypot(x, y))];
}

/** Turns a ray as a window does. It need not be of unit length. */
function bendThrough({ bow, twist }: Pane, ray: Float64Array): void {
  const [x, y, z] = ray;
  ray[2] += x * (bow * x / 2 + twist * z) / Math.hypot(x, y, z);
}

/** How far forward a fisheye's ray goes while it goes sideways by `radius`, its place in the image in focal lengths. */
function fisheyeDepth(k: number, radius: number): number {
  const angle = k === 0 ? radius : (k > 0 ? Math.atan(k * radius) : Math.asin(k * radius)) / k;
  return radius > 0 ? radius / Math.tan(angle) : 1;
}

/** The point of the pinhole's image that the lens moves to `(u, v)`, by fixed-point iteration. */
function throughLens({ k1, k2, p1, p2 }: Optics, u: number, v: number): [number, number] {
  let x = u, y = v;
  for (let pass = 0; pass < 200; pass++) {
    const r2 = x * x + y * y, radial = 1 + r2 * (k1 + r2 * k2);
    const nextX = (u - 2 * p1 * x * y - p2 * (r2 + 2 * x * x)) / radial;
    const nextY = (v - 2 * p2 * x * y - p1 * (r2 + 2 * y * y)) / radial;
    if (Math.abs(nextX - x) + Math.abs(nextY - y) < 1e-9) return [nextX, nextY];
    [x, y] = [nextX, nextY];
  }
  throw new InputError(`A lens with k1 = ${k1} and k2 = ${k2} folds over inside the frame. Give it less distortion.`);
}

/** The fraction by which the lens pulls a corner of the frame inward, from where the corner is seen. */
export function cornerBarrel({ width, height, focalPx, optics }: Scene): number {
  const cornerRadius = Math.hypot(width, height) / 2 / focalPx;
  return optics ? throughLens({ ...optics, p1: 0, p2: 0 }, cornerRadius, 0)[0] / cornerRadius - 1 : 0;
}
