import { sharp } from "../deps/sharp.ts";
import type { Raster } from "./raster.ts";

/** How to write an image. */
export interface EncodeOptions {
  /** By default PNG. */
  readonly format?: "png" | "jpeg";
  /** JPEG quality, from 1 to 100. */
  readonly quality?: number;
  /** The size to write; by default the raster's own. */
  readonly size?: { readonly width: number; readonly height: number };
  /** Multiplies every sample, to show a dark image. */
  readonly gain?: number;
  /** An SVG document of the written size, drawn on top. */
  readonly svg?: string;
}

/** A raster as an 8-bit image file. */
export async function encodeImage(raster: Raster, options: EncodeOptions = {}): Promise<Uint8Array> {
  const { format = "png", quality = 90, size = raster, gain = 1, svg } = options;
  const { width, height, channels } = raster;
  const data = raster.data instanceof Uint16Array
    ? new Uint8Array(Uint8ClampedArray.from(raster.data, (sample) => sample * gain / 257).buffer)
    : raster.data;
  let image = sharp(data, { raw: { width, height, channels }, limitInputPixels: false })
    .resize(size.width, size.height, { fit: "fill" });
  if (data === raster.data && gain !== 1) image = image.linear(gain, 0);
  if (svg) {
    // sharp composites before it applies a gain, so the picture is finished first.
    const base = await image.toColourspace("srgb").raw().toBuffer();
    image = sharp(base, { raw: { width: size.width, height: size.height, channels: 3 } })
      .composite([{ input: new TextEncoder().encode(svg) as never }]).removeAlpha();
  }
  return new Uint8Array(await image.toFormat(format, format === "jpeg" ? { quality } : {}).toBuffer());
}
