import type { Photo } from "../../camera/photo.ts";
import { type Area, isInAny } from "../area.ts";
import { detectLimb } from "../detect.ts";
import type { Limb } from "../limb.ts";
import { limbOfKnownHaze } from "./known_haze.ts";
import { reducedRaster } from "./reduced_photo.ts";

const THUMBNAIL_SIDE_PX = 96;
/** A point is placed by the pixels within this many of the edge's widths to either side. */
const REACH_WIDTHS = [-3, -1.5, 1.5, 3];
/** Where so little would be left, the limb runs along the mask, and its points are the best that there are. */
const MIN_KEPT = 0.5;

/** The limb of a picture of a series, away from what stays put in it, with a thumbnail for the contact sheet. */
export function limbInSeries(photo: Photo, exclude: readonly Area[] = []): Limb {
  const { shot: { masked = [], camera, knownHaze }, raster } = photo, hidden = [...exclude, ...masked];
  const limb = clearOf(
    masked,
    (knownHaze && limbOfKnownHaze(photo, knownHaze, hidden)) ?? detectLimb(photo, { exclude: hidden }),
  );
  const isWhole = raster.width === camera.width && raster.height === camera.height;
  return isWhole ? { ...limb, thumbnail: reducedRaster(raster, THUMBNAIL_SIDE_PX).raster } : limb;
}

/** A limb without the points that a masked thing beside them may have pulled aside. */
function clearOf(masked: readonly Area[], limb: Limb): Limb {
  const { points: all, edgeWidthPx = 0 } = limb;
  const points = all.filter(([x, y], i) => {
    const [x0, y0] = all[Math.max(0, i - 3)], [x1, y1] = all[Math.min(all.length - 1, i + 3)];
    const perWidth = edgeWidthPx / Math.hypot(x1 - x0, y1 - y0), dx = (y1 - y0) * perWidth, dy = (x0 - x1) * perWidth;
    return !REACH_WIDTHS.some((widths) => isInAny(masked, [x + widths * dx, y + widths * dy]));
  });
  return points.length >= MIN_KEPT * all.length ? { ...limb, points } : limb;
}
