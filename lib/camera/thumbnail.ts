// A tool that leaves the old size in EXIF mostly leaves the camera's thumbnail too. That still shows the whole frame,
// and so tells a reduction from a crop of the same shape.
import { decodeImage } from "../image/decode.ts";
import type { Raster, Rectangle } from "../image/raster.ts";
import { mean } from "../numeric/statistics.ts";
import type { Exif } from "./exif.ts";
import { hasShape, isEdited } from "./file_history.ts";

/** The size of every camera's thumbnail, by the DCF standard. Editors write their own at other sizes. */
const CAMERA_WIDTH = 160, CAMERA_HEIGHT = 120;

/** The pictures are compared in cells of about two of its pixels, each the mean of so many samples along a side. */
const COLUMNS = 80, ROWS = 48, SAMPLES = 6;

/** A disc that a crop has enlarged by 5% correlates with its old self by less than the first. Edits stay above the second. */
const SAME_CORRELATION = 0.98, OTHER_CORRELATION = 0.9;

/** Whether a file that is smaller than EXIF records is all of that picture, or a part; undefined when nothing tells. */
export async function compareWithThumbnail(
  raster: Raster,
  exif: Exif,
  block?: Uint8Array,
): Promise<"whole" | "part" | undefined> {
  const { width, height } = raster, [recordedWidth, recordedHeight] = exif.recordedSize ?? [width, height];
  const isInDoubt = width < recordedWidth && hasShape([width, height], recordedWidth / recordedHeight);
  if (!block || !isInDoubt || isEdited(exif) || exif.isResaved || (exif.orientation ?? 1) !== 1) return undefined;
  const thumbnail = await thumbnailIn(block), rows = CAMERA_WIDTH * height / width;
  if (thumbnail?.width !== CAMERA_WIDTH || thumbnail.height !== CAMERA_HEIGHT || rows > CAMERA_HEIGHT + 1) {
    return undefined;
  }
  // A wider picture has black bars above and below it.
  const inner = {
    x: 0,
    y: Math.max(0, CAMERA_HEIGHT - rows) / 2,
    width: CAMERA_WIDTH,
    height: Math.min(rows, CAMERA_HEIGHT),
  };
  const likeness = correlation(cellsOf(thumbnail, inner), cellsOf(raster, { x: 0, y: 0, width, height }));
  return likeness > SAME_CORRELATION ? "whole" : likeness < OTHER_CORRELATION ? "part" : undefined;
}

/** Undefined for one that is missing or damaged, as it often is in an edited file. */
async function thumbnailIn(block: Uint8Array): Promise<Raster | undefined> {
  const { exifr } = await import("../deps/exifr.ts");
  const bytes = await exifr.thumbnail(block).catch(() => undefined);
  return bytes && await decodeImage(bytes, "thumbnail").then(({ raster }) => raster, () => undefined);
}

/** The mean of the green or grey samples in each cell of a rectangle. */
function cellsOf({ width, channels, data }: Raster, area: Rectangle): Float64Array {
  const cells = new Float64Array(COLUMNS * ROWS), across = COLUMNS * SAMPLES, down = ROWS * SAMPLES;
  for (let j = 0; j < down; j++) {
    const row = Math.floor(area.y + (j + 0.5) / down * area.height), first = Math.floor(j / SAMPLES) * COLUMNS;
    for (let i = 0; i < across; i++) {
      const column = Math.floor(area.x + (i + 0.5) / across * area.width);
      cells[first + Math.floor(i / SAMPLES)] += data[(row * width + column) * channels + (channels >> 1)] /
        SAMPLES ** 2;
    }
  }
  return cells;
}

/** Pearson's; NaN where a picture is blank. */
function correlation(a: Float64Array, b: Float64Array): number {
  const meanA = mean(a), meanB = mean(b);
  let ab = 0, aa = 0, bb = 0;
  for (let i = 0; i < a.length; i++) {
    ab += (a[i] - meanA) * (b[i] - meanB);
    aa += (a[i] - meanA) ** 2;
    bb += (b[i] - meanB) ** 2;
  }
  return ab / Math.sqrt(aa * bb);
}
