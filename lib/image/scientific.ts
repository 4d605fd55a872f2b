import { decodeArray } from "./archive/array.ts";
import type { ReadCompanion } from "./archive/companions.ts";
import { decodeFromLabel, labelBeside } from "./archive/product.ts";
import { decodeVicar } from "./archive/vicar.ts";
import type { DecodedImage } from "./decoded_image.ts";
import { decodeFits } from "./fits.ts";
import { mergedFacts } from "./header_facts.ts";

/** The image in a file of a telescope or a probe; undefined for any other file. */
export async function decodeScientific(
  bytes: Uint8Array,
  name: string,
  readCompanion?: ReadCompanion,
): Promise<DecodedImage | undefined> {
  const own = await decodeAlone(bytes, name) ?? await decodeFromLabel(bytes, name, readCompanion);
  // A label beside a file that describes itself may still know the distance. If it cannot be read, it is not needed.
  const label = await labelBeside(name, readCompanion).catch((error) => own ? undefined : Promise.reject(error));
  if (!label) return own;
  if (!own) return decodeArray(bytes, label.array, { name, facts: label.facts });
  return { ...own, header: mergedFacts(own.header, label.facts) };
}

async function decodeAlone(bytes: Uint8Array, name: string): Promise<DecodedImage | undefined> {
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  if (head.startsWith("SIMPLE  =")) return decodeFits(bytes, name);
  if (/^LBLSIZE *=/.test(head)) return decodeVicar(bytes, name);
  if (bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8) {
    const stream = new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream("gzip"));
    return await decodeScientific(new Uint8Array(await new Response(stream).arrayBuffer()), name.replace(/\.gz$/i, ""));
  }
}
