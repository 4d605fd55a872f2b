import { InputError, isInputError, messageOf } from "../io/input_error.ts";
import type { ReadCompanion } from "./archive/companions.ts";
import type { DecodedImage } from "./decoded_image.ts";
import { isCameraRaw, startsWithPreview } from "./raw_signature.ts";
import type * as Scientific from "./scientific.ts";

export { checkPixelCount, type DecodedImage, MAX_PIXELS } from "./decoded_image.ts";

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
  "fz",
  "img",
  "vic",
  "jp2",
];

/** What a decoder may call on its way. */
interface DecodeOptions {
  /** Hears of a file's EXIF block as soon as it is found. Its pixels are then being decoded on another thread. */
  readonly onExif?: (exif: Uint8Array | undefined) => void;
  /** Reads the other file of a product that has its label apart. */
  readonly readCompanion?: ReadCompanion;
}

/** How the everyday formats start, byte for character. */
const PHOTO_SIGNATURE = /^(ÿØÿ|.PNG|GIF8|RIFF|II[*+]\0|MM\0[*+]|....ftyp)/s;

/** Decodes an image file and turns it upright. `name` is what to call the file in errors. */
export async function decodeImage(bytes: Uint8Array, name: string, options: DecodeOptions = {}): Promise<DecodedImage> {
  if (bytes.length === 0) throw new InputError(`${name} is empty. Copy it from the camera again.`);
  try {
    return await decodeByContent(bytes, name, options);
  } catch (error) {
    if (isInputError(error)) throw error;
    const detail = messageOf(error).split("\n")[0];
    if (/unsupported image format/.test(detail)) {
      throw new InputError(
        `${name} is not an image that can be read, or is cut short. Use a whole JPEG, PNG, TIFF, WebP, BMP, HEIC, ` +
          "RAW, FITS or VICAR file, or a PDS image with its label.",
      );
    }
    throw new InputError(`${name} is cut short or damaged (${detail}). Copy it from the camera again.`);
  }
}

async function decodeByContent(bytes: Uint8Array, name: string, options: DecodeOptions): Promise<DecodedImage> {
  const head = String.fromCharCode(...bytes.subarray(0, 64));
  // A TIFF that starts with a preview may be the RAW of a maker that we do not know.
  if (isCameraRaw(bytes) || startsWithPreview(bytes)) {
    const image = await (await import("./camera_raw.ts")).decodeCameraRaw(bytes, name);
    options.onExif?.(image.exif);
    return image;
  }
  if (!PHOTO_SIGNATURE.test(head)) {
    const { decodeScientific }: typeof Scientific = await import("./scientific.ts" as string);
    const image = await decodeScientific(bytes, name, options.readCompanion);
    if (image) return image;
  }
  if (head.startsWith("BM")) return { raster: (await import("./bmp.ts")).decodeBitmap(bytes, name) };
  const isHeic = head.slice(4, 8) === "ftyp" && /hei[cxms]|hev[cx]/.test(head);
  return await (await import("./libvips.ts")).decodeWithLibvips(bytes, name, { isHeic, onExif: options.onExif });
}
