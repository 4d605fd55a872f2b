// The few things that makers keep in their own part of EXIF and that bear on a measurement.
import type { Vec3 } from "../numeric/vector.ts";

/** What a maker note says. */
export interface MakerNote {
  /** Gravity in an iPhone's own axes, in g: x to the right of its screen, y to the top, z out of it. */
  readonly acceleration?: Vec3;
  /** Whether a Nikon's retouch menu cut the picture. */
  readonly isTrimmed?: true;
}

const APPLE_ACCELERATION = 0x0008, NIKON_RETOUCH_HISTORY = 0x009e;

/** Trim, straighten and perspective control. */
const NIKON_CUTS = [5, 26, 29];

const SHORT = 3, SIGNED_RATIONAL = 10;

/** Reads a maker note. An unknown or damaged one has nothing to say. */
export function readMakerNote(note: Uint8Array | undefined): MakerNote {
  if (!(note instanceof Uint8Array)) return {};
  const maker = new TextDecoder().decode(note.subarray(0, 9));
  if (maker === "Apple iOS") {
    const [x, y, z] = numbersIn(note, { orderAt: 12, directoryAt: 14 }, APPLE_ACCELERATION);
    return Number.isFinite(x + y + z) ? { acceleration: [x, y, z] } : {};
  }
  if (!maker.startsWith("Nikon\0\x02")) return {};
  const history = numbersIn(note.subarray(10), { orderAt: 0, directoryAt: 8 }, NIKON_RETOUCH_HISTORY);
  return history.some((step) => NIKON_CUTS.includes(step)) ? { isTrimmed: true } : {};
}

/** GoPro keeps its settings in a segment of their own, after EXIF and its thumbnail. */
const GOPRO_HEAD_BYTES = 128 * 1024;

/** Whether a GoPro's photo was taken in its Linear mode, which straightens the picture. */
export function isGoProLinear(file: Uint8Array): boolean {
  // The key, the type "character", a size and a count of one, and the mode's letter.
  return new TextDecoder("latin1").decode(file.subarray(0, GOPRO_HEAD_BYTES)).includes("VFOVc\x01\0\x01L");
}

/** The values of one tag in a TIFF directory whose offsets count from the start of `bytes`. */
function numbersIn(bytes: Uint8Array, place: { orderAt: number; directoryAt: number }, tag: number): number[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length), isLittle = bytes[place.orderAt] === 0x49;
  const short = (at: number): number => view.getUint16(at, isLittle);
  const long = (at: number): number => view.getInt32(at, isLittle);
  try {
    const entries = Array.from({ length: short(place.directoryAt) }, (_, i) => place.directoryAt + 2 + 12 * i);
    const entry = entries.find((at) => short(at) === tag);
    if (entry === undefined) return [];
    const type = short(entry + 2), length = Math.min(long(entry + 4), 16), start = long(entry + 8);
    if (type === SHORT) return Array.from({ length }, (_, i) => short((length > 2 ? start : entry + 8) + 2 * i));
    return type === SIGNED_RATIONAL
      ? Array.from({ length }, (_, i) => long(start + 8 * i) / long(start + 8 * i + 4))
      : [];
  } catch (error) {
    // An offset points outside the note.
    if (error instanceof RangeError) return [];
    throw error;
  }
}
