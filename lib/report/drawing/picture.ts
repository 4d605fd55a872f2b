import type { Photo } from "../../camera/photo.ts";
import { encodeImage } from "../../image/encode.ts";
import { brightLevel } from "../../image/float_image.ts";
import { type Raster, type Rectangle, whiteLevel } from "../../image/raster.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { wideBox } from "./figure.ts";
import type { Panel } from "./panel.ts";
import { element } from "./svg.ts";

const MAX_GAIN = 6;
/** Pixels of an embedded picture to a unit of the figure: enough for print. */
export const OVERSAMPLING = 2;

/** The factor that makes a dark image easy to see; 1 for any other. */
export function viewingGain(raster: Raster): number {
  const bright = brightLevel(raster);
  return bright < 0.5 ? Math.min(MAX_GAIN, 0.8 / bright) : 1;
}

/** A raster that fills a box. It is encoded anew, and so carries none of its file's metadata. */
export async function picture(raster: Raster, box: Rectangle, gain = 1): Promise<string> {
  const side = (units: number): number => Math.max(1, Math.round(OVERSAMPLING * units));
  const size = { width: side(box.width), height: side(box.height) };
  const jpeg = await encodeImage(raster, { format: "jpeg", quality: 85, size, gain });
  const href = `data:image/jpeg;base64,${jpeg.toBase64()}`;
  return element("image", { ...box, preserveAspectRatio: "none", href });
}

/** The pixels of the whole frame that a photo holds. */
export function regionOf({ originPx: [x, y], raster: { width, height } }: Photo): Rectangle {
  return { x, y, width, height };
}

/** The largest panel inside `room` that shows a region of the frame with square pixels. */
export function pixelPanel(region: Rectangle, room = wideBox(520)): Panel {
  const zoom = Math.min(room.width / region.width, room.height / region.height);
  const width = zoom * region.width, height = zoom * region.height;
  return {
    box: { x: room.x + (room.width - width) / 2, y: room.y, width, height },
    x: { label: "x (px)", range: [region.x - 0.5, region.x + region.width - 0.5] },
    y: { label: "y (px)", range: [region.y + region.height - 0.5, region.y - 0.5] },
  };
}

/** An 8-bit colour raster from the colour, 0 to 255, of each pixel. */
export function paint(width: number, height: number, colourAt: (x: number, y: number) => readonly number[]): Raster {
  const samples = new Uint8ClampedArray(3 * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) samples.set(colourAt(x, y), 3 * (y * width + x));
  }
  return { width, height, channels: 3, data: new Uint8Array(samples.buffer) };
}

/** The colour, 0 to 255, at a point of the frame, by linear interpolation; `outside` beyond the photo. */
export function colourOf({ raster, originPx }: Photo, point: Vec2, outside = 0): number[] {
  const { width, height, channels, data } = raster, x = point[0] - originPx[0], y = point[1] - originPx[1];
  if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) return [outside, outside, outside];
  const right = x % 1, down = y % 1, corner = (Math.floor(y) * width + Math.floor(x)) * channels;
  const across = (at: number): number => data[at] + right * (data[at + channels] - data[at]);
  return [0, 1, 2].map((channel) => {
    const at = corner + channel % channels;
    return ((1 - down) * across(at) + down * across(at + width * channels)) * 255 / whiteLevel(raster);
  });
}

const HEAT = [[0, 0, 10], [80, 20, 110], [185, 55, 85], [250, 140, 10], [252, 255, 165]];

/** A colour from black through red to pale yellow, for a share from 0 to 1. */
export function heatColour(share: number): number[] {
  const place = Math.min(1, Math.max(0, share || 0)) * (HEAT.length - 1),
    low = Math.min(HEAT.length - 2, Math.floor(place));
  return HEAT[low].map((from, channel) => from + (place - low) * (HEAT[low + 1][channel] - from));
}
