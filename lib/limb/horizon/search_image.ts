import { type FloatImage, reduce } from "../../image/float_image.ts";
import type { Raster } from "../../image/raster.ts";
import { relativeTo } from "../area.ts";
import { DARKEST_WHITE, stretched } from "../search/image_pyramid.ts";
import type { View } from "../stations.ts";

/** A little more than one pixel to a row of the search. */
const SIDE_PX = 760;
/** So small a share of the picture may be brighter than what is taken for white. */
const HIGHLIGHTS = 0.003;

/**
 * The small, evenly exposed image in which a horizon is sought, and the view of the part that it covers. That part is
 * centred and can be halved twice, so that a mirror image is sampled at the same places.
 */
export function searchImage(raster: Raster, view: View): { image: FloatImage; view: View } {
  const scale = Math.ceil(Math.max(raster.width, raster.height) / SIDE_PX), marginPx = raster.width % (4 * scale) >> 1;
  const image = reduce(raster, SIDE_PX, marginPx), [x, y] = view.camera.principalPx;
  return {
    image: stretched(image, 1 / Math.max(whiteOf(image), DARKEST_WHITE)),
    view: {
      ...view,
      width: image.width * scale,
      camera: { ...view.camera, principalPx: [x - marginPx, y] },
      masked: view.masked?.map((area) => relativeTo(area, [marginPx, 0])),
    },
  };
}

function whiteOf({ planes }: FloatImage): number {
  const counts = new Uint32Array(256);
  for (const plane of planes) countLevels(plane, counts);
  let level = 255;
  for (let left = HIGHLIGHTS * planes.length * planes[0].length; level > 0 && left >= counts[level]; level--) {
    left -= counts[level];
  }
  return level / 255;
}

function countLevels(plane: Float32Array, counts: Uint32Array): void {
  for (let i = 0; i < plane.length; i++) counts[255 * plane[i] + 0.5 | 0]++;
}
