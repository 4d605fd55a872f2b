import { decodeBmp } from "../deps/fast_bmp.ts";
import { checkPixelCount } from "./decoded_image.ts";
import { type Raster, withoutAlpha } from "./raster.ts";

const FILE_HEADER_BYTES = 14;
const RUN_LENGTH_8 = 1, RUN_LENGTH_4 = 2;

/** Decodes a Windows bitmap. Those with a palette are expanded here, since fast-bmp refuses run lengths. */
export function decodeBitmap(bytes: Uint8Array, name: string): Raster {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const width = header.getInt32(18, true), signedHeight = header.getInt32(22, true), height = Math.abs(signedHeight);
  const bits = header.getUint16(28, true), compression = header.getUint32(30, true);
  checkPixelCount(width, height, name);
  const body = bytes.subarray(header.getUint32(10, true));
  const isRunLength = compression === RUN_LENGTH_8 || compression === RUN_LENGTH_4;
  const rowBytes = 4 * Math.ceil(width * bits / 32);
  if (!isRunLength && body.length < rowBytes * height) throw new Error("its pixels end early");
  if (bits > 8) return withoutAlpha(width, height, decodeBmp(bytes).data as Uint8Array);

  const palette = bytes.subarray(FILE_HEADER_BYTES + header.getUint32(FILE_HEADER_BYTES, true));
  const data = new Uint8Array(width * height * 3);
  const paint = (x: number, row: number, index: number): void => {
    if (x >= width || row >= height) return;
    const at = ((signedHeight < 0 ? row : height - 1 - row) * width + x) * 3;
    for (let channel = 0; channel < 3; channel++) data[at + channel] = palette[4 * index + 2 - channel];
  };
  if (isRunLength) paintRuns(body, bits, paint);
  else {
    for (let row = 0; row < height; row++) {
      for (let x = 0; x < width; x++) paint(x, row, packedIndex(body[row * rowBytes + (x * bits >> 3)], x, bits));
    }
  }
  return { width, height, channels: 3, data };
}

/** The palette index of the `position`th pixel of a row, from the byte that holds it. */
function packedIndex(byte: number, position: number, bits: number): number {
  return (byte >> (8 - bits - (position * bits & 7))) & ((1 << bits) - 1);
}

function paintRuns(body: Uint8Array, bits: number, paint: (x: number, row: number, index: number) => void): void {
  for (let at = 0, x = 0, row = 0; at + 1 < body.length;) {
    const count = body[at++], code = body[at++];
    if (count > 0) { for (let i = 0; i < count; i++) paint(x++, row, packedIndex(code, i, bits)); }
    else if (code === 0) [x, row] = [0, row + 1];
    else if (code === 1) return;
    else if (code === 2) [x, row] = [x + body[at++], row + body[at++]];
    else {
      for (let i = 0; i < code; i++) paint(x++, row, packedIndex(body[at + (i * bits >> 3)], i, bits));
      at += 2 * Math.ceil(code * bits / 16);
    }
  }
  throw new Error("its pixels end early");
}
