import { readFits } from "../io/fits/file.ts";
import type { DecodedImage } from "./decoded_image.ts";
import { fitsFacts } from "./fits_facts.ts";
import { knownFacts, notesOnPlanes } from "./header_facts.ts";
import { stretch } from "./stretch.ts";

/** A FITS file as an upright image. Plain bytes are taken to have a tone curve, and deeper samples to be linear. */
export function decodeFits(bytes: Uint8Array, name: string): DecodedImage {
  const { width, height, data, header } = readFits(bytes, name), planes = data.length / (width * height);
  const isMosaic = planes === 1 && /^[RGB]{4}$/.test(String(header.BAYERPAT ?? header.COLORTYP));
  const raster = stretch({
    width,
    height,
    data: isMosaic ? greyOfMosaic(data, width, height) : data,
    isBottomUp: header.ROWORDER !== "TOP-DOWN",
    hasToneCurve: header.BITPIX === 8 && (header.BSCALE ?? 1) === 1 && (header.BZERO ?? 0) === 0,
  });
  return { raster, header: knownFacts({ ...fitsFacts(header), notes: notesOnPlanes(planes) }) };
}

/** The kernel [1 2 1] each way gives (R + 2G + B) / 4 at every pixel of any Bayer pattern, and moves no edge. */
function greyOfMosaic(mosaic: ArrayLike<number>, width: number, height: number): Float32Array {
  const grey = new Float32Array(width * height);
  const along = (row: number, x: number): number =>
    mosaic[row * width + Math.abs(x - 1)] + 2 * mosaic[row * width + x] +
    mosaic[row * width + (x + 1 < width ? x + 1 : x - 1)];
  for (let y = 0; y < height; y++) {
    const above = Math.abs(y - 1), below = y + 1 < height ? y + 1 : y - 1;
    for (let x = 0; x < width; x++) grey[y * width + x] = (along(above, x) + 2 * along(y, x) + along(below, x)) / 16;
  }
  return grey;
}
