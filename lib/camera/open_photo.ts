import { decodeImage } from "../image/decode.ts";
import type { Raster } from "../image/raster.ts";
import { type Exif, readExif } from "./exif.ts";
import type { Frame } from "./framing.ts";
import type { Photo } from "./photo.ts";
import { describeShot, type GivenFacts } from "./shot.ts";
import { readXmp } from "./xmp.ts";

/** The photo in the bytes of an image file: upright, with its facts. `name` is what to call it. */
export async function openPhoto(bytes: Uint8Array, name: string, given: GivenFacts = {}): Promise<Photo> {
  const { frame, raster } = await openFrame(bytes, name);
  return { shot: describeShot(frame, given), raster, originPx: [0, 0] };
}

/** The upright pixels of an image file and what its metadata says, with nothing yet assumed. */
export async function openFrame(bytes: Uint8Array, name: string): Promise<{ frame: Frame; raster: Raster }> {
  let reading = Promise.resolve<Exif>({});
  const { raster } = await decodeImage(bytes, name, (block) => reading = readExif(block));
  const exif = { ...readXmp(bytes), ...await reading };
  return { frame: { name, width: raster.width, height: raster.height, exif }, raster };
}
