import { type FileIdentity, identify, refusalOf } from "../io/file_kind.ts";
import { InputError, isInputError, messageOf } from "../io/input_error.ts";
import type { ReadCompanion } from "./archive/companions.ts";
import type { DecodedImage } from "./decoded_image.ts";
import { isCameraRaw, startsWithPreview } from "./raw_signature.ts";
import type * as Scientific from "./scientific.ts";

export { checkPixelCount, type DecodedImage, MAX_PIXELS } from "./decoded_image.ts";

/** What a decoder may call on its way. */
interface DecodeOptions {
  /** Hears of a file's EXIF block as soon as it is found. Its pixels are then being decoded on another thread. */
  readonly onExif?: (exif: Uint8Array | undefined) => void;
  /** Reads the other file of a product that has its label apart. */
  readonly readCompanion?: ReadCompanion;
}

/** The formats that libvips decodes. */
const EVERYDAY = ["JPEG", "PNG", "GIF", "WebP", "TIFF", "HEIC", "AVIF"];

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

/** Refuses a video, and a format that is known and cannot be read. */
export function checkIsStill(identity: FileIdentity, name: string): void {
  const refusal = refusalOf(identity, name);
  if (refusal) throw new InputError(refusal);
  if (identity.kind !== "video" || !identity.format) return;
  throw new InputError(
    `${name} is a video, which has a result for each frame. Give it to "biruni measure", or in a pipeline file as ` +
      "the path of load itself.",
  );
}

async function decodeByContent(bytes: Uint8Array, name: string, options: DecodeOptions): Promise<DecodedImage> {
  const identity = identify(bytes, name), { format = "" } = identity;
  checkIsStill(identity, name);
  // A TIFF that starts with a preview may be the RAW of a maker that we do not know.
  if (isCameraRaw(bytes) || startsWithPreview(bytes)) {
    const image = await (await import("./camera_raw.ts")).decodeCameraRaw(bytes, name);
    options.onExif?.(image.exif);
    return image;
  }
  if (!EVERYDAY.includes(format)) {
    const { decodeScientific, withSquarePixels }: typeof Scientific = await import("./scientific.ts" as string);
    const image = await decodeScientific(bytes, name, options.readCompanion);
    if (image) return withSquarePixels(image, name);
  }
  if (format === "BMP") return { raster: (await import("./bmp.ts")).decodeBitmap(bytes, name) };
  const isHeic = format === "HEIC";
  return await (await import("./libvips.ts")).decodeWithLibvips(bytes, name, { isHeic, onExif: options.onExif });
}
