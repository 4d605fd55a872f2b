// What a file's size and its last writer tell of how it was made. Sizes are the long side, then the short.
import type { Vec2 } from "../numeric/vector.ts";
import type { Exif } from "./exif.ts";

const EDITORS = new RegExp(
  "photoshop|lightroom|gimp|darktable|rawtherapee|capture ?(one|nx)|affinity|pixelmator|snapseed|picasa|paint|photos|" +
    "magick|irfan|xnview|acdsee|luminar|dxo|vsco|instagram|shotwell|digikam|editor|preview|windows|faststone|topaz|" +
    "viewnx|nx studio|photo professional|workspace|imaging edge|silkypix|siril|pixinsight|registax|picsart|gallery",
  "i",
);

/** The sides that screens and sites ask for, besides round numbers. */
const SCREEN_SIDES = [320, 480, 512, 640, 720, 768, 960, 1024, 1080, 1280, 1366, 1440, 1920, 2048, 2560, 3840, 4096];

/** The fewest pixels along a sensor that is still in use: 6 megapixels. */
const SMALLEST_SENSOR_PX = 2800;

/** Whether an image editor wrote the file. */
export function isEdited({ software = "" }: Exif): boolean {
  return EDITORS.test(software);
}

/** Whether a size looks typed into a dialog, as a round number or a simple part of the original, rather than dragged. */
export function isTypedSize(size: Vec2, originalLongPx = NaN): boolean {
  const isWholeParts = (parts: number): boolean =>
    Math.abs(size[0] - Math.round(parts * size[0] / originalLongPx) * originalLongPx / parts) < 1;
  const isInBlocks = size[0] < SMALLEST_SENSOR_PX && [16, 20].some((step) => size.every((side) => side % step === 0));
  return size.some((side) => side % 100 === 0 || side % 250 === 0 || SCREEN_SIDES.includes(side)) ||
    isInBlocks || [20, 8, 6].some(isWholeParts);
}

/** Whether a size could be a sensor's own: large, and in whole JPEG blocks, as few dragged crops are. */
export function isFullSize([long, short]: Vec2): boolean {
  return long >= SMALLEST_SENSOR_PX && Math.round(long) % 16 === 0 && Math.round(short) % 8 === 0;
}

/** Whether a size has a shape. Sensors miss their nominal one by up to 0.7%. */
export function hasShape([long, short]: Vec2, aspect: number): boolean {
  return Math.abs(long / short / aspect - 1) < 0.008 + 1 / short;
}

/** A size with its long side first. */
export function longFirst([a, b]: Vec2): Vec2 {
  return [Math.max(a, b), Math.min(a, b)];
}
