import type { Vec2 } from "../numeric/vector.ts";
import { isInFrame } from "./field.ts";
import { apparentPlace, type Target } from "./line_of_sight.ts";
import { streakThrough } from "./streak.ts";
import { type Telescope, wcsAt } from "./tracking.ts";
import { skyToPixel } from "./wcs.ts";

/** A target with its brightness. */
export interface Source {
  /** What shines. */
  readonly target: Target;
  /** The counts that the sensor gets from it in a second. */
  readonly countsPerS: number;
}

/** What an exposure caught. */
export interface ExposedFrame<S extends Source> {
  /** The counts of each pixel, row by row. */
  readonly counts: Float32Array;
  /** The sources whose light fell in the frame, with their pixels at the start, the middle and the end. */
  readonly seen: readonly { readonly source: S; readonly pixels: readonly Vec2[] }[];
}

/** The streaks that point sources leave on a telescope's sensor, with no blur and no noise. */
export function exposeFrame<S extends Source>(
  telescope: Telescope,
  sources: readonly S[],
  { startMs, seconds }: { readonly startMs: number; readonly seconds: number },
): ExposedFrame<S> {
  const { width, height } = telescope.sensor, counts = new Float32Array(width * height);
  const instants = [0, 500, 1000].map((msPerS) => startMs + msPerS * seconds);
  const frames = instants.map((unixMs) => wcsAt(telescope, unixMs));
  const seen = sources.flatMap((source) => {
    const pixels = instants
      .map((unixMs, index) => skyToPixel(frames[index], apparentPlace(telescope.observer, source.target, { unixMs })))
      .filter((pixel) => pixel !== undefined);
    // Near 90° from the line of sight, the tangent plane draws a streak out without end.
    if (pixels.length < 3 || pixels.flat().some((value) => Math.abs(value) > 1e5)) return [];
    const streak = streakThrough([pixels[0], pixels[1], pixels[2]], { ...source, startS: 0, endS: seconds })
      .filter(({ x, y }) => isInFrame(frames[0], [x, y]));
    for (const { x, y, counts: share } of streak) counts[y * width + x] += share;
    return streak.length > 0 ? [{ source, pixels }] : [];
  });
  return { counts, seen };
}
