import { linearFromSrgb } from "../../lib/image/raster.ts";
import { near } from "../support/assertions.ts";

/** Values with no symmetry, from 0 to 100. They are too few for a sky to be sought, so zero stays black. */
export const WIDTH = 7, HEIGHT = 5;
export const valueAt = (x, y, band = 0) => x + y + band === 0 ? 100 : (11 * x + 17 * y + 29 * band) % 97;

/** Asserts that a raster shows those values. */
export function showsValues({ width, height, channels, data }, { bands = 1, isFlipped = false, label = "" } = {}) {
  near(Math.hypot(width - WIDTH, height - HEIGHT, channels - bands), 0, 0, `${label} shape`);
  data.forEach((sample, at) => {
    const row = Math.floor(at / channels / width), x = Math.floor(at / channels) % width;
    const expected = valueAt(x, isFlipped ? height - 1 - row : row, at % channels);
    near(100 * linearFromSrgb(sample / 65_535), expected, 0.01, `${label} sample ${at}`);
  });
}

/** Bytes from pieces, of which text is ASCII. */
export function joined(...pieces) {
  return Uint8Array.from(
    pieces.flatMap((piece) => [...typeof piece === "string" ? new TextEncoder().encode(piece) : piece]),
  );
}

/** A little-endian TIFF directory. Each entry is a tag, a type, a count and a value or offset. */
export function tiffDirectory(entries) {
  const view = new DataView(new ArrayBuffer(6 + 12 * entries.length));
  view.setUint16(0, entries.length, true);
  entries.forEach(([tag, type, count, value], i) => {
    view.setUint16(2 + 12 * i, tag, true);
    view.setUint16(4 + 12 * i, type, true);
    view.setUint32(6 + 12 * i, count, true);
    view.setUint32(10 + 12 * i, value, true);
  });
  return new Uint8Array(view.buffer);
}
