// Stands in for lib/image/libvips.ts, with the browser's own decoders. They give 8 bits to a sample.
/// <reference lib="dom" />
import { checkPixelCount, type DecodedImage } from "../../image/decoded_image.ts";
import { type Raster, withoutAlpha } from "../../image/raster.ts";
import { InputError } from "../../io/input_error.ts";
import { bitmapOf } from "./blobs.ts";
import { readContainer } from "./container.ts";
import { free } from "./free.ts";

/** Pixels are read through a canvas of this many, since a phone allows none as large as its photos. */
const STRIP_PIXELS = 2 ** 20;

/** Each new fact of a photo runs `load` again, on the same bytes. */
const decoded = new WeakMap<Uint8Array, Promise<DecodedImage>>();

/** Decodes a JPEG, PNG, WebP, GIF, AVIF or HEIC, and turns it upright. */
export async function decodeWithLibvips(
  bytes: Uint8Array,
  name: string,
  { isHeic, onExif }: { isHeic: boolean; onExif?: (exif: Uint8Array | undefined) => void },
): Promise<DecodedImage> {
  if (!decoded.has(bytes)) decoded.set(bytes, decode(bytes, name, isHeic));
  const image = await decoded.get(bytes)!;
  onExif?.(image.exif);
  return image;
}

async function decode(bytes: Uint8Array, name: string, isHeic: boolean): Promise<DecodedImage> {
  if (/^(II[*+]\0|MM\0[*+])/.test(String.fromCharCode(...bytes.subarray(0, 4)))) {
    throw new InputError(`${name} is a TIFF, which needs the Biruni command. Or save it as a PNG, and add that.`);
  }
  const { exif, isGrey, isCutShort } = readContainer(bytes);
  if (isCutShort) throw new Error("its pixels end early");
  if (isHeic) {
    const { decodeHeic } = await import("../../deps/heic_decode.ts");
    const { width, height, data } = await decodeHeic({ buffer: bytes });
    return { raster: withoutAlpha(width, height, data), exif };
  }
  // Stored values are what the detector needs, so no colour profile is applied.
  const settings = { colorSpaceConversion: "none", premultiplyAlpha: "none" } as const;
  const bitmap = await bitmapOf(bytes, settings).catch(() => {
    throw new InputError(`${name} is not an image that can be read, or is cut short. Use a JPEG, HEIC, PNG or WebP.`);
  });
  try {
    checkPixelCount(bitmap.width, bitmap.height, name);
    return { raster: rasterOf(bitmap, isGrey ? 1 : 3), exif };
  } finally {
    bitmap.close();
  }
}

function rasterOf(bitmap: ImageBitmap, channels: 1 | 3): Raster {
  const { width, height } = bitmap, rows = Math.ceil(STRIP_PIXELS / width);
  const data = new Uint8Array(width * height * channels), canvas = new OffscreenCanvas(width, rows);
  const context = canvas.getContext("2d", { willReadFrequently: true })!;
  context.globalCompositeOperation = "copy";
  for (let top = 0; top < height; top += rows) {
    context.drawImage(bitmap, 0, -top);
    const strip = context.getImageData(0, 0, width, Math.min(rows, height - top)).data;
    copyChannels(strip, data.subarray(top * width * channels), channels);
    free(strip);
  }
  canvas.width = 0;
  return { width, height, channels, data };
}

function copyChannels(rgba: Uint8ClampedArray, samples: Uint8Array, channels: 1 | 3): void {
  for (let from = 0, to = 0; from < rgba.length; from += 4) {
    samples[to++] = rgba[from];
    if (channels === 1) continue;
    samples[to++] = rgba[from + 1];
    samples[to++] = rgba[from + 2];
  }
}
