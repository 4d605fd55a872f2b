import type { Camera } from "../../camera/camera.ts";
import type { DipError } from "../errors/dip_errors.ts";

/** One number that a frame shows. */
export interface Reading {
  /** The same for the same number in every frame, such as `bow`. */
  readonly name: string;
  /** Whether it should be the tangent of the frame's dip. Any other reading should be zero. */
  readonly isDip: boolean;
  /** What may have moved it, apart from the terms of the camera. */
  readonly errors: readonly DipError[];
  /** The sources whose error moves it down where it moves other readings up. */
  readonly reversed?: readonly DipError["source"][];
}

/** What a reading comes to through one camera. It is NaN if that camera cannot see it. */
export interface Seen {
  readonly value: number;
  /** For a reading whose errors are really in pixels: how many times more pixels a unit of it now is. By default 1. */
  readonly gain?: number;
}

/** Something that a frame shows of the planet or of its own camera. The estimator needs to know no more of it. */
export interface Observation {
  readonly readings: readonly Reading[];
  /** Each of the readings, if the frame had been taken through this camera. */
  through(camera: Camera): readonly Seen[];
}
