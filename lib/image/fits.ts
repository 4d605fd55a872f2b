import { readFits } from "../io/fits/file.ts";
import type { DecodedImage } from "./decoded_image.ts";
import { fitsFacts } from "./fits_facts.ts";
import { knownFacts, notesOnPlanes } from "./header_facts.ts";
import { greyOfMosaic } from "./mosaic.ts";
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
