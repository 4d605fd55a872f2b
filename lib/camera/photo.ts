import { cropRaster, type Raster, type Rectangle } from "../image/raster.ts";
import type { Estimate } from "../numeric/statistics.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Camera } from "./camera.ts";
import type { Exif } from "./exif.ts";
import type { Drift, GivenVertical } from "./given_vertical.ts";

/** Where the camera was. At most one of the altitude and the distance is known. */
export interface Viewpoint {
  /** Height above sea level, or on another body above its mean surface. */
  readonly altitudeM?: Estimate;
  /** Distance to the centre of the body. */
  readonly distanceM?: Estimate;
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
  /** For a frame of a video, the axis along which the shutter rolls, and whether the picture was moved to steady it. */
  readonly readout?: { readonly along: "x" | "y"; readonly isStabilised: boolean };
  /** For a photo of a series, the parts of the frame that stay put while the horizon moves. */
  readonly masked?: readonly Rectangle[];
  /** Whether other frames of its video have shown the limb to be so long and plain that a coarser search finds it. */
  readonly hasPlainLimb?: boolean;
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
