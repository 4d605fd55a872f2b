// What a browser's decoder does not tell of an image file: its EXIF, whether it is grey, and whether it is whole.

/** What the structure of a file says. */
export interface Container {
  /** Its EXIF block, as a TIFF structure. */
  readonly exif?: Uint8Array;
  readonly isGrey?: boolean;
  /** The columns and rows of a JPEG, as they are stored. */
  readonly size?: readonly [width: number, height: number];
  /** Some browsers fill the rest of such a file with a flat colour, whose border would pass for a horizon. */
  readonly isCutShort?: boolean;
}

const START_OF_SCAN = 0xda, END_OF_IMAGE = 0xd9, APP1 = 0xe1;
/** Baseline, extended and progressive. */
const STARTS_OF_FRAME = [0xc0, 0xc1, 0xc2];
const EXIF_MARK = "Exif\0\0";

/** Reads a JPEG, a PNG, a WebP, or a HEIC or AVIF. */
export function readContainer(bytes: Uint8Array): Container {
  if (hasAt(bytes, 0, "\xff\xd8")) return readJpeg(bytes);
  if (hasAt(bytes, 1, "PNG")) return readPng(bytes);
  if (hasAt(bytes, 0, "RIFF")) return readWebp(bytes);
  // In HEIC and AVIF the block is an item among the pixels, with the same mark before it as in a JPEG.
  const at = ["MM\0*", "II*\0"].map((order) => indexOf(bytes, EXIF_MARK + order)).find((index) => index >= 0);
  return { exif: at === undefined ? at : bytes.subarray(at + EXIF_MARK.length) };
}

function readJpeg(bytes: Uint8Array): Container {
  let exif: Uint8Array | undefined, isGrey = false, size: Container["size"], at = 2;
  while (at + 4 < bytes.length && !(bytes[at] === 0xff && bytes[at + 1] === START_OF_SCAN)) {
    const marker = bytes[at + 1], end = at + 2 + (bytes[at + 2] << 8 | bytes[at + 3]);
    // Padding may lie between segments.
    if (bytes[at] !== 0xff || marker === 0xff) {
      at++;
      continue;
    }
    if (marker === APP1 && hasAt(bytes, at + 4, EXIF_MARK)) exif ??= bytes.subarray(at + 4 + EXIF_MARK.length, end);
    if (STARTS_OF_FRAME.includes(marker)) {
      size = [bytes[at + 7] << 8 | bytes[at + 8], bytes[at + 5] << 8 | bytes[at + 6]];
      isGrey = bytes[at + 9] === 1;
    }
    at = end;
  }
  return { exif, isGrey, size, isCutShort: indexOf(bytes, String.fromCharCode(0xff, END_OF_IMAGE), at) < 0 };
}

function readPng(bytes: Uint8Array): Container {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), hasColour = (bytes[25] & 2) !== 0;
  let exif: Uint8Array | undefined, at = 8;
  for (; at + 12 <= bytes.length && !hasAt(bytes, at + 4, "IEND"); at += 12 + view.getUint32(at)) {
    if (hasAt(bytes, at + 4, "eXIf")) exif = unmarked(bytes.subarray(at + 8, at + 8 + view.getUint32(at)));
  }
  return { exif, isGrey: !hasColour, isCutShort: at > bytes.length };
}

function readWebp(bytes: Uint8Array): Container {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 12; at + 8 <= bytes.length; at += 8 + 2 * Math.ceil(view.getUint32(at + 4, true) / 2)) {
    if (hasAt(bytes, at, "EXIF")) return { exif: unmarked(bytes.subarray(at + 8)) };
  }
  return {};
}

function unmarked(block: Uint8Array): Uint8Array {
  return block.subarray(hasAt(block, 0, EXIF_MARK) ? EXIF_MARK.length : 0);
}

function hasAt(bytes: Uint8Array, at: number, latin1: string): boolean {
  for (let i = 0; i < latin1.length; i++) if (bytes[at + i] !== latin1.charCodeAt(i)) return false;
  return true;
}

function indexOf(bytes: Uint8Array, latin1: string, from = 0): number {
  let at = bytes.indexOf(latin1.charCodeAt(0), from);
  while (at >= 0 && !hasAt(bytes, at, latin1)) at = bytes.indexOf(latin1.charCodeAt(0), at + 1);
  return at;
}
