import type { Vec2, Vec3 } from "../numeric/vector.ts";

/**
 * What tells which way is up in a photo.
 * @internal
 */
export type VerticalSource = "sun" | "moon" | "stars" | "given";

/**
 * A direction in a photo whose elevation is known, as the camera saw it: refraction is already in it.
 * @internal
 */
export interface KnownDirection {
  /** What it is known from. */
  readonly source: VerticalSource;
  /** The place in the frame that shows it, which is then read through the lens; or a unit ray in the camera's axes. */
  readonly at: Vec2 | Vec3;
  /** Its angle above the horizontal. */
  readonly elevationRad: number;
  /** One sigma of that, but for the clock and the place. */
  readonly sigmaRad: number;
  /** How far the elevation rises when the time is one sigma later. */
  readonly clockShiftRad?: number;
  /** One sigma of the elevation that is due to the latitude and longitude. */
  readonly placeSigmaRad?: number;
}

/**
 * What is known of a photo's vertical before its sky is searched.
 * @internal
 */
export interface GivenVertical {
  /** Set when no vertical is to be used. */
  readonly isOff?: boolean;
  /** The centre of the Sun, as the user marked it. */
  readonly sunPx?: Vec2;
  /** The centre of the Moon, as the user marked it. */
  readonly moonPx?: Vec2;
  /** A direction from an instrument or from the stars. */
  readonly known?: KnownDirection;
}

/**
 * How fast a camera travels over the ground, as the turning of its zenith.
 * @internal
 */
export interface Drift {
  /** The change of the unit zenith in a second, on Earth-fixed axes. */
  readonly zenithPerS: Vec3;
  /** One sigma of how early or late the craft is on its track, whatever the clock says. */
  readonly sigmaS: number;
}
