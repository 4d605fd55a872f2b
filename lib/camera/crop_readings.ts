// Where the sensor lies in a cropped file: its size by each reading of the crop, and the doubt about its centre.
import type { Vec2 } from "../numeric/vector.ts";

/** How a file relates to the sensor that took it. */
export interface Framing {
  /** What was done to the sensor's picture, in words. */
  readonly summary: string;
  /** The long and the short side of the whole sensor, in the file's pixels, by the likeliest reading. */
  readonly sensorPx: Vec2;
  /** One sigma of that size, as a fraction. */
  readonly relativeSigma: number;
  /** The extreme readings of that size, as multiples of it. */
  readonly scaleRange: Vec2;
  /** One sigma of where the sensor's centre lies, about the file's own. */
  readonly centreSigmaPx: number;
  /** Whether an editor cut it, or may have. */
  readonly isCropped: boolean;
  /** Whether it may instead have been only resized. */
  readonly mayBeResized?: boolean;
  /** The summary before it was last resized, if it was. */
  readonly beforeResizing?: string;
}

/** A wider photo is seldom cut to less than this part of its width: in another shape, and in its own. */
const DEEPEST_CROP = 0.4, DEEPEST_TRIM = 0.6;

/** A tight crop that is exported at a set size may have been enlarged this much. */
const MOST_ENLARGEMENT = 2;

/** What is known of a file that may be a crop. The lengths are those of the sensor's long side. */
interface Cut {
  readonly size: Vec2;
  readonly aspect: number;
  /** If the file holds as much as its shape allows. */
  readonly leastPx: number;
  /** If it is all of an earlier file, by the likeliest reading of that. */
  readonly reducedPx?: number;
  /** If it kept its pixels: the likeliest and the most. */
  readonly keptPx: number;
  readonly mostPx: number;
  readonly isSameShape?: boolean;
  /** Whether it is known to have been cut, though it has the same shape. */
  readonly isPart?: boolean;
  /** Whether a deep crop is likely. */
  readonly isLong: boolean;
  readonly isTyped: boolean;
}

/** A crop from anywhere, which may have been reduced as well, or instead. */
export function unnotedCrop(cut: Cut): Framing {
  const { size, aspect, leastPx, reducedPx = leastPx, keptPx, mostPx, isSameShape, isLong, isTyped } = cut;
  const isShallow = reducedPx / keptPx >= (isSameShape ? DEEPEST_TRIM : DEEPEST_CROP);
  const isKept = cut.isPart || (!(isSameShape && isTyped) && (isLong || isShallow));
  // Most crops of a wide photo keep nearly all of one side.
  const likeliestPx = isKept ? keptPx : isSameShape ? reducedPx : Math.min(keptPx, 1.1 * reducedPx);
  const enlargement = isLong && isTyped && leastPx * MOST_ENLARGEMENT < keptPx ? MOST_ENLARGEMENT : 1;
  const mayBeResized = isSameShape && !cut.isPart;
  const summary = mayBeResized ? "either resized or cropped" : "cropped in an editor";
  // What is taken for a reduction may yet have been trimmed, about as much on one side as on the other.
  const spanPx = isSameShape && !isKept ? Math.min(keptPx, likeliestPx / DEEPEST_TRIM) : likeliestPx;
  const marginPx = Math.max(spanPx - size[0], spanPx / aspect - size[1]);
  return {
    ...ofReadings(summary, { leastPx, likeliestPx, mostPx: mostPx * enlargement, aspect }),
    centreSigmaPx: marginPx / Math.sqrt(isSameShape ? 24 : 12),
    mayBeResized,
    isCropped: true,
  };
}

/** A framing with several readings of the sensor's long side, and its centre in the middle. */
export function ofReadings(
  summary: string,
  { leastPx, likeliestPx, mostPx, aspect }: Record<"leastPx" | "likeliestPx" | "mostPx" | "aspect", number>,
): Framing {
  const scaleRange: Vec2 = [leastPx / likeliestPx, mostPx / likeliestPx];
  return { ...uncut(summary, [likeliestPx, likeliestPx / aspect], 0), scaleRange };
}

/** A crop whose corners the editor noted. They give its scale, but not which way the picture was turned since. */
export function notedCrop(size: Vec2, aspect: number, [left, top, right, bottom]: readonly number[]): Framing {
  const shortPx = Math.hypot(...size) / Math.hypot((right - left) * aspect, bottom - top);
  const offCentrePx = shortPx * Math.hypot((left + right - 1) * aspect, top + bottom - 1) / 2;
  return {
    ...uncut("cropped in an editor, which noted how much", [shortPx * aspect, shortPx], 0.01),
    centreSigmaPx: offCentrePx / Math.SQRT2,
    isCropped: true,
  };
}

/** A framing with one reading, and its centre in the middle. */
export function uncut(summary: string, sensorPx: Vec2, relativeSigma: number): Framing {
  return { summary, sensorPx, relativeSigma, scaleRange: [1, 1], centreSigmaPx: 0, isCropped: false };
}
