import { cropRaster, type Raster, type Rectangle } from "../image/raster.ts";
import type { Estimate } from "../numeric/statistics.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Camera } from "./camera.ts";
import type { Exif } from "./exif.ts";
import type { Drift, GivenVertical } from "./given_vertical.ts";

/** @internal A height, with the kind of its source. The words of `source` are for people, and nothing rests on them. */
export interface Height extends Estimate {
  /** Stated by the user, by the camera's own receiver, by a flight log, or by an orbit. */
  readonly kind?: "given" | "gps" | "log" | "orbit";
  /** For an orbit, the distance from the centre. The height has the Earth's known size in it, so a fit uses this. */
  readonly fromCentreM?: Estimate;
}

/** Where the camera was. At most one of the altitude and the distance is known. */
export interface Viewpoint {
  /** Height above sea level, or on another body above its mean surface. */
  readonly altitudeM?: Height;
  /** Distance to the centre of the body. One that a fit took from an orbit keeps that orbit's altitude beside it. */
  readonly distanceM?: Estimate & { readonly orbitAltitudeM?: Estimate };
  /** Geodetic latitude. */
  readonly latDeg?: number;
  /** Longitude, east positive. */
  readonly lonDeg?: number;
  /** The way the camera faced, clockwise from north. */
  readonly heading?: { readonly deg: number; readonly north: "true" | "magnetic" };
  /** When the photo was taken, in milliseconds from 1970 UTC. With no zone in EXIF, the clock is taken for UTC. */
  readonly time?: { readonly unixMs: number; readonly hasZone: boolean };
  /** One sigma of that time, where the user stated it. That also vouches for its zone. */
  readonly clockSigmaS?: number;
  /** How the place changes with the time, where a log or an orbit tells. */
  readonly drift?: Drift;
}

/** All that is known of a photo, without its pixels. */
export interface Shot {
  /** What to call it: the path as the user gave it. */
  readonly name: string;
  /** The hash of its file. */
  readonly sha256?: string;
  /** The camera, for the whole upright frame. */
  readonly camera: Camera;
  /** The part of the frame that is picture, where there are black bars around it. */
  readonly picture?: Rectangle;
  /** Where it was. */
  readonly viewpoint: Viewpoint;
  /** What its EXIF says. */
  readonly exif: Exif;
  /** What the user should know about these facts. */
  readonly warnings: readonly string[];
  /** What the user or the stars say of which way is up. */
  readonly vertical?: GivenVertical;
  /** The stars that were found in it, by their Hipparcos numbers. */
  readonly stars?: readonly { readonly hip: number; readonly pixel: Vec2 }[];
  /** For a frame of a video, the seconds since the first frame of the recording. */
  readonly frameTimeS?: number;
  /**
   * For a frame of a video: the axis along which the shutter rolls, whether the picture was moved to steady it, and how
   * far apart the limb usually lies in two of its frames.
   */
  readonly readout?: { readonly along: "x" | "y"; readonly isStabilised: boolean; readonly swayRad?: number };
  /** For a photo of a series, the parts of the frame that stay put while the horizon moves. */
  readonly masked?: readonly Rectangle[];
  /** Whether other frames of its video have shown the limb to be so long and plain that a coarser search finds it. */
  readonly hasPlainLimb?: boolean;
  /** @internal What other frames of its video have shown its limb to look like, if that is a haze. */
  readonly knownHaze?: KnownHaze;
}

/** @internal The look of a haze under a dark sky. */
export interface KnownHaze {
  /** One sigma of its blur. */
  readonly widthPx: number;
  /** The brightness of its middle, as a share of the frame's highlights. */
  readonly level: number;
}

/** What to call a photo in a message: `a.jpg`, or `flight.mp4 at 12 s`. */
export function titleOf({ name, frameTimeS }: Pick<Shot, "name" | "frameTimeS">): string {
  return frameTimeS === undefined ? name : `${name} at ${Number(frameTimeS.toFixed(3))} s`;
}

/** A photo, or a part of one. Pixel coordinates are always those of the whole upright frame. */
export interface Photo {
  /** Its facts. */
  readonly shot: Shot;
  /** Its pixels. */
  readonly raster: Raster;
  /** Where the raster's first pixel lies in the frame. */
  readonly originPx: Vec2;
}

/** Part of a photo, by a rectangle of its raster. The camera stays as it is, and so the principal point is kept. */
export function cropPhoto(photo: Photo, rectangle: Rectangle): Photo {
  const [x, y] = photo.originPx;
  return {
    shot: photo.shot,
    raster: cropRaster(photo.raster, rectangle),
    originPx: [x + rectangle.x, y + rectangle.y],
  };
}

/** The photo's camera with pixels counted from the corner of its raster. */
export function cameraOfRaster({ shot: { camera }, originPx }: Photo): Camera {
  return { ...camera, principalPx: [camera.principalPx[0] - originPx[0], camera.principalPx[1] - originPx[1]] };
}

/** Compression blurs the edge of a black bar over this far. */
const BAR_BLUR_PX = 2;

/** What a photo holds of the picture between its black bars; the photo itself if it has none. */
export function withinBars(photo: Photo): Photo {
  const { shot: { picture, camera }, raster, originPx } = photo;
  if (!picture) return photo;
  const span = (start: number, length: number, axis: 0 | 1): number[] => {
    const [frame, held] = axis === 0 ? [camera.width, raster.width] : [camera.height, raster.height];
    const inset = length < frame ? BAR_BLUR_PX : 0, first = Math.max(0, start + inset - originPx[axis]);
    return [first, Math.min(held, start + length - inset - originPx[axis]) - first];
  };
  const [x, width] = span(picture.x, picture.width, 0), [y, height] = span(picture.y, picture.height, 1);
  return width > 0 && height > 0 ? cropPhoto(photo, { x, y, width, height }) : photo;
}
