import { decodeImage } from "../image/decode.ts";
import { readExif } from "./exif.ts";
import type { Photo } from "./photo.ts";
import { describeShot, type GivenFacts } from "./shot.ts";

/** The photo in the bytes of an image file: upright, with its facts. `name` is what to call it. */
export async function openPhoto(bytes: Uint8Array, name: string, given: GivenFacts = {}): Promise<Photo> {
  const { raster, exif } = await decodeImage(bytes, name);
  const frame = { name, width: raster.width, height: raster.height, exif: await readExif(exif) };
  return { shot: describeShot(frame, given), raster, originPx: [0, 0] };
}
