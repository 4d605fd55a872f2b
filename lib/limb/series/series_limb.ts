import type { Photo } from "../../camera/photo.ts";
import type { Area } from "../area.ts";
import { detectLimb } from "../detect.ts";
import type { Limb } from "../limb.ts";
import { reducedRaster } from "./reduced_photo.ts";

const THUMBNAIL_SIDE_PX = 96;

/** The limb of a picture of a series, away from what stays put in it, with a thumbnail for the contact sheet. */
export function limbInSeries(photo: Photo, exclude: readonly Area[] = []): Limb {
  const { shot: { masked = [], camera }, raster } = photo;
  const limb = detectLimb(photo, { exclude: [...exclude, ...masked] });
  const isWhole = raster.width === camera.width && raster.height === camera.height;
  return isWhole ? { ...limb, thumbnail: reducedRaster(raster, THUMBNAIL_SIDE_PX).raster } : limb;
}
