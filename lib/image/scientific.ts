import { identify } from "../io/file_kind.ts";
import { MAX_FILE_BYTES } from "../io/files.ts";
import { checkFitsSize } from "../io/fits/file.ts";
import { InputError } from "../io/input_error.ts";
import { decodeArray } from "./archive/array.ts";
import type { ReadCompanion } from "./archive/companions.ts";
import { dataOf, labelBeside, labelIn } from "./archive/product.ts";
import { decodeVicar } from "./archive/vicar.ts";
import type { DecodedImage } from "./decoded_image.ts";
import { decodeFits } from "./fits.ts";
import { mergedFacts } from "./header_facts.ts";
import { decodeJpeg2000 } from "./jpeg2000.ts";

export { withSquarePixels } from "./square_pixels.ts";

/** The image in a file of a telescope or a probe, or that a PDS label describes; undefined for any other file. */
export async function decodeScientific(
  bytes: Uint8Array,
  name: string,
  readCompanion?: ReadCompanion,
): Promise<DecodedImage | undefined> {
  let alone = await decodeAlone(bytes, name), data = { bytes, name };
  const own = alone ? undefined : labelIn(bytes, name);
  if (own) {
    data = await dataOf(own, data, readCompanion);
    alone = await decodeAlone(data.bytes, data.name);
  }
  // A file that describes itself needs no label, though one may know the distance.
  const label = own ??
    await labelBeside(name, readCompanion).catch((error) => alone ? undefined : Promise.reject(error));
  if (!label) return alone;
  if (alone) return { ...alone, header: mergedFacts(alone.header, label.facts) };
  return decodeArray(data.bytes, label.array, { name: data.name, facts: label.facts });
}

async function decodeAlone(bytes: Uint8Array, name: string): Promise<DecodedImage | undefined> {
  const { format } = identify(bytes, name);
  if (format === "FITS") return decodeFits(bytes, name);
  if (format === "VICAR") return decodeVicar(bytes, name);
  if (format === "JPEG 2000") return await decodeJpeg2000(bytes, name);
  if (format === "gzip") return await decodeScientific(await unpacked(bytes, name), name.replace(/\.gz$/i, ""));
}

/** A small file may unpack to any size, so its header and its length are checked on the way. */
async function unpacked(bytes: Uint8Array, name: string): Promise<Uint8Array> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  for await (const piece of new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream("gzip"))) {
    if (length === 0) checkFitsSize(piece, name);
    pieces.push(piece);
    length += piece.length;
    if (length > MAX_FILE_BYTES) throw new InputError(`${name} unpacks to over 2 GB, which is the limit. Reduce it.`);
  }
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}
