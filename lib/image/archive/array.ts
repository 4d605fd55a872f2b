// VICAR, PDS3 and PDS4 all store a plain array, and differ only in how their labels describe it.
import { damagedFile } from "../../io/damaged_file.ts";
import { InputError } from "../../io/input_error.ts";
import { sampleReader, type SampleType } from "../../io/sample_type.ts";
import { checkPixelCount, type DecodedImage } from "../decoded_image.ts";
import { type HeaderFacts, knownFacts, notesOnPlanes } from "../header_facts.ts";
import { stretch } from "../stretch.ts";

/** Where the samples of an image lie in a file, and what they mean. */
export interface StoredArray {
  readonly width: number;
  readonly height: number;
  readonly bands: number;
  readonly type: SampleType;
  /** The byte at which the first sample starts. */
  readonly start: number;
  /** The bytes from one sample, line and band to the next. */
  readonly strides: readonly [sample: number, line: number, band: number];
  /** What a stored value is multiplied by. An offset is of no use, since black is set by the sky. */
  readonly gain?: number;
  /** The values that stand for no data, as the label writes them. One with a radix is a pattern of bits. */
  readonly blanks?: readonly (string | undefined)[];
  readonly isBottomUp?: boolean;
  readonly hasToneCurve?: boolean;
}

/** The image in an array, with the facts of its label. */
export function decodeArray(
  bytes: Uint8Array,
  array: StoredArray,
  { name, facts }: { name: string; facts: HeaderFacts },
): DecodedImage {
  const { width, height, bands, type, start, strides } = array;
  if (![width, height, bands, start + 1, ...strides].every((count) => Number.isSafeInteger(count) && count > 0)) {
    throw damagedFile(name, "its label lacks the size or the place of the image");
  }
  checkPixelCount(width, height, name);
  const read = sampleReader(bytes, type);
  if (!read) throw unreadable(name, `has ${type.kind} samples of ${8 * type.size} bits`);
  const end = start + (width - 1) * strides[0] + (height - 1) * strides[1] + (bands - 1) * strides[2] + type.size;
  if (end > bytes.length) throw damagedFile(name, `its label needs ${end} bytes, and there are ${bytes.length}`);
  const raster = stretch({ ...array, data: samplesOf(array, read) });
  return { raster, header: knownFacts({ ...facts, notes: [...facts.notes ?? [], ...notesOnPlanes(bands)] }) };
}

/** The error for a part of a standard that is not read. `what` follows the file's name. */
export function unreadable(name: string, what: string): InputError {
  return new InputError(`${name} ${what}, which cannot be read. Convert it to FITS or TIFF with GDAL or ISIS.`);
}

function samplesOf(array: StoredArray, read: (at: number) => number): Float32Array {
  const { width, height, start, strides, gain = 1 } = array, planes = array.bands === 3 ? 3 : 1;
  const blanks = (array.blanks ?? []).flatMap((text) => text ? [storedValueOf(text, array.type)] : []);
  const data = new Float32Array(planes * width * height);
  for (let band = 0, to = 0; band < planes; band++) {
    for (let line = 0; line < height; line++) {
      for (let x = 0, at = start + band * strides[2] + line * strides[1]; x < width; x++, at += strides[0]) {
        const stored = read(at);
        data[to++] = blanks.includes(stored) ? NaN : gain * stored;
      }
    }
  }
  return data;
}

/** The value of a constant such as `-32768`, `16#FF7FFFFB#` or `0xFF7FFFFB`. */
function storedValueOf(text: string, { kind, size }: SampleType): number {
  const hex = /^(?:16#|0x)([\da-f]+)#?$/i.exec(text)?.[1];
  if (!hex) return kind === "float" && size === 4 ? Math.fround(parseFloat(text)) : parseFloat(text);
  const bytes = Uint8Array.from(hex.padStart(2 * size, "0").match(/../g)!, (pair) => parseInt(pair, 16));
  return sampleReader(bytes, { kind, size })!(0);
}
