import { InputError, isInputError, messageOf } from "../io/input_error.ts";
import { type Raster, withoutAlpha } from "./raster.ts";

/** The most pixels that are decoded. */
export const MAX_PIXELS = 300_000_000;

/** The endings of the files that can be decoded. The content decides the format, not the ending. */
export const IMAGE_EXTENSIONS = [
  "jpg",
  "jpeg",
  "png",
  "tif",
  "tiff",
  "webp",
  "bmp",
  "heic",
  "heif",
  "avif",
  "gif",
  "fits",
  "fit",
  "fts",
];

/** An upright image, with the metadata that came with it. */
export interface DecodedImage {
  /** Its pixels. */
  readonly raster: Raster;
  /** Its EXIF block, as a TIFF structure, if it has one. */
  readonly exif?: Uint8Array;
}

/** Hears of a file's EXIF block as soon as it is found. Its pixels are then being decoded on another thread. */
type ExifListener = (exif: Uint8Array | undefined) => void;

/** Decodes an image file and turns it upright. `name` is what to call the file in errors. */
export async function decodeImage(bytes: Uint8Array, name: string, onExif?: ExifListener): Promise<DecodedImage> {
  if (bytes.length === 0) throw new InputError(`${name} is empty. Copy it from the camera again.`);
  try {
    const head = new TextDecoder("latin1").decode(bytes.subarray(0, 64));
    if (head.startsWith("BM")) return { raster: (await import("./bmp.ts")).decodeBitmap(bytes, name) };
    if (head.startsWith("SIMPLE  =")) return { raster: (await import("./fits.ts")).decodeFits(bytes, name) };
    const isHeic = head.slice(4, 8) === "ftyp" && /hei[cxms]|hev[cx]/.test(head);
    return await decodeWithSharp(bytes, name, { isHeic, onExif });
  } catch (error) {
    if (isInputError(error)) throw error;
    const detail = messageOf(error).split("\n")[0];
    if (/unsupported image format/.test(detail)) {
      throw new InputError(
        `${name} is not an image that can be read, or is cut short. Use a whole JPEG, PNG, TIFF, WebP, BMP or HEIC.`,
      );
    }
    throw new InputError(`${name} is cut short or damaged (${detail}). Copy it from the camera again.`);
  }
}

/** Refuses an image that is too large, before its memory is taken. */
export function checkPixelCount(width: number, height: number, name: string): void {
  if (width * height <= MAX_PIXELS) return;
  throw new InputError(`${name} is ${width} x ${height}, over the limit of ${MAX_PIXELS / 1e6} megapixels. Reduce it.`);
}

async function decodeWithSharp(
  bytes: Uint8Array,
  name: string,
  { isHeic, onExif }: { isHeic: boolean; onExif?: ExifListener },
): Promise<DecodedImage> {
  const { sharp } = await import("../deps/sharp.ts");
  // Stored values are what the detector needs; a colour profile would only cost time.
  const image = sharp(bytes, { failOn: "error", limitInputPixels: false, ignoreIcc: true, unlimited: isHeic });
  const { width, height, channels, depth, format, exif: block } = await image.metadata();
  checkPixelCount(width, height, name);
  const exif = format === "tiff" ? bytes : block?.subarray(block[0] === "E".charCodeAt(0) ? "Exif\0\0".length : 0);
  onExif?.(exif);
  if (isHeic) {
    // sharp reads the container but has no HEVC codec. libheif applies the rotation itself.
    const { decodeHeic } = await import("../deps/heic_decode.ts");
    const decoded = await decodeHeic({ buffer: bytes });
    return { raster: withoutAlpha(decoded.width, decoded.height, decoded.data), exif };
  }
  const isDeep = depth === "ushort", isGrey = channels < 3;
  const { data, info } = await image.autoOrient().removeAlpha()
    .toColourspace(isDeep ? (isGrey ? "grey16" : "rgb16") : (isGrey ? "b-w" : "srgb"))
    .raw({ depth: isDeep ? "ushort" : "uchar" }).toBuffer({ resolveWithObject: true });
  const count = info.width * info.height * info.channels;
  const samples = isDeep
    ? new Uint16Array(data.buffer, data.byteOffset, count)
    : new Uint8Array(data.buffer, data.byteOffset, count);
  return { raster: { width: info.width, height: info.height, channels: isGrey ? 1 : 3, data: samples }, exif };
}
