import { checkChoice } from "../io/input_error.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { AzEl, RaDec } from "./direction.ts";
import { isInFrame } from "./field.ts";
import { raDecOf } from "./horizon.ts";
import { apparentPlace, type Target } from "./line_of_sight.ts";
import type { Trajectory } from "./state.ts";
import { elapsedSeconds } from "./time.ts";
import { type Sensor, skyToPixel, type Wcs, wcsOf } from "./wcs.ts";

/** How a mount moves: not at all; with a target; or with the stars, from where a target was at the start. */
export type Tracking =
  | ({ readonly mode: "fixed" } & AzEl)
  | { readonly mode: "rate"; readonly target: Target }
  | { readonly mode: "sidereal"; readonly target: Target; readonly startMs: number };

/** A sensor on a mount. */
export interface Telescope {
  /** Where it stands. */
  readonly observer: Trajectory;
  /** Its focal plane, which keeps its angle to the celestial pole. */
  readonly sensor: Sensor;
  /** How it moves. */
  readonly tracking: Tracking;
}

/** The WCS of a telescope at an instant, in apparent directions. */
export function wcsAt({ observer, sensor, tracking }: Telescope, unixMs: number): Wcs {
  return wcsOf(sensor, pointingAt(observer, tracking, unixMs));
}

/** The pixel of a target at each of some instants; undefined while it is 90° or more from the line of sight. */
export function trackOf(telescope: Telescope, target: Target, instantsMs: readonly number[]): (Vec2 | undefined)[] {
  return instantsMs.map((unixMs) =>
    skyToPixel(wcsAt(telescope, unixMs), apparentPlace(telescope.observer, target, { unixMs }))
  );
}

/** The mean velocity of the stars across the frame between two instants, at the line of sight, in pixels a second. */
export function starDriftPxPerS(telescope: Telescope, startMs: number, endMs: number): Vec2 {
  const { pointing, referencePx } = wcsAt(telescope, startMs), seconds = elapsedSeconds(startMs, endMs);
  const moved = skyToPixel(wcsAt(telescope, endMs), pointing);
  if (!moved || seconds === 0) {
    throw new RangeError("Give two instants between which the mount turns by less than 90°.");
  }
  return [(moved[0] - referencePx[0]) / seconds, (moved[1] - referencePx[1]) / seconds];
}

/** The targets in a telescope's frame at an instant. `padding` widens it on every side by that many times its size. */
export function targetsInField<T extends Target>(
  telescope: Telescope,
  targets: readonly T[],
  { unixMs, padding = 0 }: { readonly unixMs: number; readonly padding?: number },
): { readonly target: T; readonly pixel: Vec2 }[] {
  const wcs = wcsAt(telescope, unixMs);
  return targets.flatMap((target) => {
    const pixel = skyToPixel(wcs, apparentPlace(telescope.observer, target, { unixMs }));
    return pixel && isInFrame(wcs, pixel, padding) ? [{ target, pixel }] : [];
  });
}

function pointingAt(observer: Trajectory, tracking: Tracking, unixMs: number): RaDec {
  checkChoice("mode", tracking.mode, ["fixed", "rate", "sidereal"], RangeError);
  switch (tracking.mode) {
    case "fixed":
      return raDecOf(observer, tracking, unixMs);
    case "rate":
      return apparentPlace(observer, tracking.target, { unixMs });
    case "sidereal":
      return apparentPlace(observer, tracking.target, { unixMs: tracking.startMs });
  }
}
