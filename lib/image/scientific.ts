import { decodeArray } from "./archive/array.ts";
import type { ReadCompanion } from "./archive/companions.ts";
import { dataOf, labelBeside, labelIn } from "./archive/product.ts";
import { decodeVicar } from "./archive/vicar.ts";
import type { DecodedImage } from "./decoded_image.ts";
import { decodeFits } from "./fits.ts";
import { mergedFacts } from "./header_facts.ts";
import { decodeJpeg2000, isJpeg2000 } from "./jpeg2000.ts";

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
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  if (head.startsWith("SIMPLE  =")) return decodeFits(bytes, name);
  if (/^LBLSIZE *=/.test(head)) return decodeVicar(bytes, name);
  if (isJpeg2000(bytes)) return await decodeJpeg2000(bytes, name);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8) {
    const stream = new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream("gzip"));
    return await decodeScientific(new Uint8Array(await new Response(stream).arrayBuffer()), name.replace(/\.gz$/i, ""));
  }
}
