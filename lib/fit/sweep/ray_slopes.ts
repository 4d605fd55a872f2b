import { type Camera, rayThrough } from "../../camera/camera.ts";
import { clamp } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { CAMERA_TERMS, type CameraTerm, movedCamera } from "../estimator/camera_terms.ts";
import { decentred } from "./sweep.ts";
import { LENS_COLUMNS } from "./unknowns.ts";

/** How many numbers a pixel's slopes take: a vector for each term of the camera, and for each of its decentring. */
export const SLOPES_LENGTH = 3 * LENS_COLUMNS.length;

const KNOTS = 25, STEP = 1e-6;

/** How the ray at each pixel changes with each term of a camera, from a table, since a sweep asks thousands of times. */
export class RaySlopes {
  readonly #table = new Float64Array(KNOTS * KNOTS * SLOPES_LENGTH);

  constructor(readonly camera: Camera) {
    const stepOf = (term: CameraTerm): number => /barrel|wave|ripple/.test(term) ? STEP : STEP * camera.focalPx.value;
    const moved = [
      ...CAMERA_TERMS.map((term) => ({
        camera: movedCamera(camera, { [term]: stepOf(term) }),
        decentring: [0, 0] as const,
        step: stepOf(term),
      })),
      ...([[STEP, 0], [0, STEP]] as const).map((decentring) => ({ camera, decentring, step: STEP })),
    ];
    for (let knot = 0, at = 0; knot < KNOTS * KNOTS; knot++) {
      const pixel: Vec2 = [
        knot % KNOTS * camera.width / (KNOTS - 1),
        Math.floor(knot / KNOTS) * camera.height / (KNOTS - 1),
      ];
      const ray = rayThrough(camera, pixel);
      for (const other of moved) {
        const next = rayThrough(other.camera, decentred(other, pixel, -1));
        for (let axis = 0; axis < 3; axis++) this.#table[at++] = (next[axis] - ray[axis]) / other.step;
      }
    }
  }

  /** Puts the slopes at a pixel in `out`. */
  read(pixel: Vec2, out: Float64Array): void {
    const x = pixel[0] / this.camera.width * (KNOTS - 1), y = pixel[1] / this.camera.height * (KNOTS - 1);
    const column = clamp(Math.floor(x), 0, KNOTS - 2), row = clamp(Math.floor(y), 0, KNOTS - 2), table = this.#table;
    const right = x - column, low = y - row;
    for (let i = 0, top = (row * KNOTS + column) * SLOPES_LENGTH; i < SLOPES_LENGTH; i++, top++) {
      const below = top + KNOTS * SLOPES_LENGTH;
      const upper = table[top] + right * (table[top + SLOPES_LENGTH] - table[top]);
      out[i] = upper + low * (table[below] + right * (table[below + SLOPES_LENGTH] - table[below]) - upper);
    }
  }
}
