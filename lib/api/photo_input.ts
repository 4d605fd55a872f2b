import { fileURLToPath } from "node:url";
import { checkPixelCount } from "../image/decode.ts";
import { holdPhoto, type PhotoSource } from "../image/photo_source.ts";
import type { Raster } from "../image/raster.ts";
import type { Step } from "../pipeline/step.ts";
import { sidecarOf } from "../stages/crop_sidecar.ts";

/** Any photo as `load` takes it: a path, with the file itself if it is not on disk. */
export async function photoInput(
  source: Exclude<PhotoSource, string>,
  signal?: AbortSignal,
): Promise<{ path: string; files?: Step["files"] }> {
  if (source instanceof URL && source.protocol === "file:") return { path: fileURLToPath(source) };
  const held = await holdPhoto(source, signal), { name } = held;
  const bytes = "bytes" in held ? held.bytes : await losslessFile(held.raster, name);
  // A sidecar on disk belongs to some other photo of that name.
  return { path: name, files: { [sidecarOf(name) ?? name]: undefined, [name]: bytes } };
}

/** Pixels go the way of a file, so that they are keyed, cached and sent to workers like one. */
async function losslessFile({ width, height, channels, data }: Raster, name: string): Promise<Uint8Array> {
  checkPixelCount(width, height, name);
  const { sharp } = await import("../deps/sharp.ts");
  const space = data instanceof Uint16Array ? (channels === 1 ? "grey16" : "rgb16") : (channels === 1 ? "b-w" : "srgb");
  return await sharp(data, { raw: { width, height, channels }, limitInputPixels: false })
    .toColourspace(space).png({ compressionLevel: 0 }).toBuffer();
}
