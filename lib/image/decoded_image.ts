import type { DateTime } from "../io/date_time.ts";
import { InputError } from "../io/input_error.ts";
import type { HeaderFacts } from "./header_facts.ts";
import type { Raster } from "./raster.ts";

/** The most pixels that are decoded. */
export const MAX_PIXELS = 300_000_000;

/** An upright image, with the metadata that came with it. */
export interface DecodedImage {
  /** Its pixels. */
  readonly raster: Raster;
  /** Its EXIF block, as a TIFF structure, if it has one. */
  readonly exif?: Uint8Array;
  /** What its header or label says, if it is in a scientists' format. */
  readonly header?: HeaderFacts;
  /** What the user should know of how it was read. */
  readonly notes?: readonly string[];
  /** What a RAW file's decoder found, for the makers that keep no plain EXIF block. */
  readonly rawTags?: RawTags;
}

/** The camera and the time of a RAW file, named as in its EXIF. */
export interface RawTags {
  readonly make?: string;
  readonly model?: string;
  readonly lensModel?: string;
  readonly focalLengthMm?: number;
  readonly focalLength35Mm?: number;
  readonly time?: DateTime;
}

/** Refuses an image that is too large, before its memory is taken. */
export function checkPixelCount(width: number, height: number, name: string): void {
  if (width * height <= MAX_PIXELS) return;
  throw new InputError(`${name} is ${width} x ${height}, over the limit of ${MAX_PIXELS / 1e6} megapixels. Reduce it.`);
}
