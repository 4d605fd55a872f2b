import type { Shot } from "../camera/photo.ts";
import type { Raster } from "../image/raster.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Sighting } from "./vertical/sighting.ts";

/** The typical colour across a limb, from inside the body out into the sky. */
export interface LimbProfile {
  /** The angle between samples. The middle sample lies on the traced points. */
  readonly stepRad: number;
  /** For each channel, the samples as stored, from 0 to 1. */
  readonly channels: readonly (readonly number[])[];
  /** For a haze, one sigma by which the dips of its contours differ from that of the traced one. */
  readonly contourSpreadRad?: number;
  /** The contours of a haze: each by its colour and its offset outward, with how much wider its cone is than the traced. */
  readonly contours?: readonly { readonly channel: number; readonly offset: number; readonly bendRad: number }[];
}

/**
 * The mean colours across a short length of a haze.
 * @internal
 */
export interface HazeSection {
  /** Where its innermost, middle and outermost samples lie, in pixels of the whole frame. */
  readonly pixels: readonly [Vec2, Vec2, Vec2];
  /** For each channel, the samples as stored, from 0 to 1. After a trip through JSON they are plain arrays. */
  readonly channels: readonly ArrayLike<number>[];
  /** How far its match has moved the limb's points. */
  readonly movedPx: Vec2;
}

/** The outline of a body in a photo. */
export interface Limb {
  /** The facts of the photo. */
  readonly shot: Shot;
  /** What found it. */
  readonly method: string;
  /** Points in order along it, in pixels of the whole frame. There are none when no limb was found. */
  readonly points: readonly Vec2[];
  /** For a disc, its whole lit limb as it was traced again for its shape, with no circle assumed. */
  readonly outline?: { readonly points: readonly Vec2[]; readonly checksum: number };
  /** A pixel just inside the body, when the side is known. Without it the body is on the side that the curve bends to. */
  readonly bodyPx?: Vec2;
  /** How blurred the edge is: one sigma of its gradient. */
  readonly edgeWidthPx?: number;
  /** For a horizon or a haze, how far its points may rise and fall. A fit takes none within that for a stray. */
  readonly scatterPx?: number;
  /** The colours across it. */
  readonly profile?: LimbProfile;
  /** For a haze seen from a balloon, its sections in order along it. */
  readonly hazeSections?: readonly HazeSection[];
  /** One sigma of how far light has spilled past the edge of a disc: by glare, from a thin crescent or from rings. */
  readonly spillSigmaPx?: number;
  /** One sigma of how far a disc's outline may be drawn out of its true shape, where open rings hide its poles. */
  readonly swellSigmaPx?: number;
  /** For a whole disc, how much of it is lit, from 0 to 1. */
  readonly litFraction?: number;
  /** Set when it was seen from space against a lit background, as a moon is in front of its planet. */
  readonly isBacklit?: boolean;
  /** For a horizon that was chosen among others, what they say of it. */
  readonly rivals?: {
    /** How much wider than this one's cone is the mean of theirs and its own. */
    readonly bendRad: number;
    /** One sigma of the scatter about that mean. */
    readonly spreadRad: number;
    /** The odds that the horizon is somewhere else altogether, or is not in the picture. */
    readonly oddsElsewhere: number;
  };
  /** Why the points should be checked by eye. */
  readonly doubt?: string;
  /** Why there are no points. */
  readonly refusal?: string;
  /** What may be the Sun or the Moon in the same photo. */
  readonly sightings?: readonly Sighting[];
  /** In a series, other curves that could be the limb, the likeliest first. */
  readonly runnersUp?: readonly Omit<Limb, "shot" | "runnersUp">[];
  /** In a series, the whole frame at a small size, for a contact sheet. */
  readonly thumbnail?: Raster;
}
