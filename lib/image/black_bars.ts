// A picture that was fitted into a frame of another shape has black bars at two sides. Space is black too, so a bar is
// known by its inner edge: sharp, straight, square to the frame, and as far in as the bar opposite.
import { type Raster, type Rectangle, whiteLevel } from "./raster.ts";

/** A bar is no brighter than this, even where video's black of 16 was kept. What is lit is this much brighter still. */
const BLACK = 0.08;
/** How many places along each row or column are looked at, and the share of them that an edge must light. */
const PROBES = 96, LEAST_LIT_SHARE = 0.1;
/** Scaling and compression blur an edge over this far. A disc's outline still widens for much further. */
const BLUR_PX = 2, DEPTH_PX = 12;
/** Encoders round a picture's place, and may pad a few rows. */
const ROUNDING_PX = 4;
/** No picture fills less of its frame: 9:16 in 16:9 is a third. */
const LEAST_PART = 0.25;
/** The long side over the short of the pictures that cameras and films have. */
const USUAL_SHAPES = [1, 5 / 4, 4 / 3, 3 / 2, 16 / 9, 1.85, 2, 2.35, 2.39];

/** The part of a frame that is picture, if it has black bars. */
export function pictureIn(raster: Raster): Rectangle | undefined {
  const { width, height, channels, data } = raster, white = whiteLevel(raster);
  const lightAt = (x: number, y: number): number => {
    const at = (y * width + x) * channels;
    return (channels === 1 ? data[at] : Math.max(data[at], data[at + 1], data[at + 2])) / white;
  };
  const [x, right] = barsOf(lightAt, { across: width, along: height, pictureAlong: height });
  const pictureWidth = width - x - right;
  const [y, bottom] = barsOf((y, x) => lightAt(x, y), { across: height, along: width, pictureAlong: pictureWidth });
  return x + y > 0 ? { x, y, width: pictureWidth, height: height - y - bottom } : undefined;
}

/** The breadths of the two bars that lie across one axis; zeros if there are none. */
function barsOf(
  lightAt: (across: number, along: number) => number,
  { across, along, pictureAlong }: Record<"across" | "along" | "pictureAlong", number>,
): [number, number] {
  const lineAt = (at: number): number[] =>
    Array.from({ length: PROBES }, (_, probe) => lightAt(at, Math.floor((probe + 0.5) * along / PROBES)));
  const most = Math.min(Math.floor(across * (1 - LEAST_PART) / 2), across / 2 - 2 * DEPTH_PX);
  const sides = [marginOf(lineAt, most), marginOf((at) => lineAt(across - 1 - at), most)];
  const narrower = sides[0].px <= sides[1].px ? sides[0] : sides[1];
  if (!narrower.isEdge || narrower.px <= ROUNDING_PX) return [0, 0];
  if (sides.every(({ px, isEdge }) => isEdge && px - narrower.px <= ROUNDING_PX)) return [sides[0].px, sides[1].px];
  // A black sky hides the other bar. A level horizon could pass for this one, but would seldom leave a usual shape.
  const otherPx = USUAL_SHAPES.flatMap((shape) => [pictureAlong * shape, pictureAlong / shape])
    .map((length) => across - narrower.px - Math.round(length)).find((px) => Math.abs(px - narrower.px) <= ROUNDING_PX);
  if (otherPx === undefined) return [0, 0];
  return narrower === sides[0] ? [narrower.px, otherPx] : [otherPx, narrower.px];
}

/** How far in from one side the frame is black, up to `most`, and whether it ends there as a bar does. */
function marginOf(lineAt: (at: number) => number[], most: number): { px: number; isEdge: boolean } {
  const meanAt = (at: number): number => lineAt(at).reduce((sum, light) => sum + light) / PROBES;
  const black = meanAt(0), litAt = (at: number): number => lineAt(at).filter((light) => light > black + BLACK).length;
  if (black > BLACK) return { px: 0, isEdge: false };
  let px = 0;
  // One lit place may be a star.
  while (px < most && litAt(px) < 2) px++;
  if (px <= BLUR_PX || px >= most) return { px, isEdge: false };
  const inside = meanAt(px + DEPTH_PX) - black, shareAt = (at: number): number => (meanAt(at) - black) / inside;
  if (!(inside > 0)) return { px, isEdge: false };
  while (shareAt(px) < 0.5) px++;
  const isSharp = shareAt(px - 1 - BLUR_PX) < 0.15 && shareAt(px + BLUR_PX) > 0.8;
  return { px, isEdge: isSharp && litAt(px + BLUR_PX) >= LEAST_LIT_SHARE * PROBES };
}
