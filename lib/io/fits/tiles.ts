// Tile compression (FITS 4.0, section 10), as fpack and the solar observatories write it. The image is a binary table
// with a row for each tile, which points into a heap of compressed bytes. Floats are mostly rounded to integers first.

import { damagedFile } from "../damaged_file.ts";
import { InputError } from "../input_error.ts";
import { sampleReader, type SampleType } from "../sample_type.ts";
import { axesIn, countIn, type FitsHeader } from "./header.ts";
import { decodeRice } from "./rice.ts";

/** The bytes of one element of a column, by its letter in TFORM. */
const FIELD_SIZES: Readonly<Record<string, number>> = { L: 1, B: 1, A: 1, I: 2, J: 4, K: 8, E: 4, D: 8, P: 8, Q: 16 };

/** What SUBTRACTIVE_DITHER_2 stores for an exact zero. */
const STORED_ZERO = -2_147_483_646;
const DITHER_COUNT = 10_000;
/** Deflate packs no tighter than this, and Rice far less so. */
const MOST_SAMPLES_PER_BYTE = 1032;

/** One row of the table: its cells by the names of their columns. */
interface Tile {
  readonly index: number;
  readonly count: number;
  number(column: string): number | undefined;
  bytes(column: string): Uint8Array | undefined;
}

/** The header that the image had before it was compressed. */
export function headerOfTiledImage(table: FitsHeader): FitsHeader {
  const ofTable = /^(BITPIX|NAXIS\d*|PCOUNT|TFIELDS|THEAP|T(TYPE|FORM)\d+|Z(IMAGE|CMPTYPE|(TILE|NAME|VAL)\d+))$/;
  const cards = Object.entries(table).filter(([keyword]) => !ofTable.test(keyword))
    .map(([keyword, value]) => [keyword.replace(/^Z(?=BITPIX|NAXIS)/, ""), value]);
  return { ...Object.fromEntries(cards), XTENSION: "IMAGE" };
}

/** The samples of a compressed image, before BSCALE and BZERO. `body` is the table with its heap. */
export function decompressTiles(body: Uint8Array, header: FitsHeader, name: string): Float64Array {
  if (!/^(RICE_1|RICE_ONE|GZIP_[12])$/.test(String(header.ZCMPTYPE))) {
    throw new InputError(`${name} is compressed by ${header.ZCMPTYPE}, which is not read. Unpack it with funpack.`);
  }
  const axes = axesIn(header, name, "Z"), count = axes.reduce((product, size) => product * size);
  if (count > MOST_SAMPLES_PER_BYTE * body.length) throw damagedFile(name, "it has too few bytes for its pixels");
  const samples = new Float64Array(count);
  const shape = axes.map((size, axis) => Number(header[`ZTILE${axis + 1}`] ?? (axis === 0 ? size : 1)));
  const tileCount = axes.reduce((product, size, axis) => product * Math.ceil(size / shape[axis]), 1);
  if (tileCount !== countIn(header, "NAXIS2", name)) throw damagedFile(name, "its tiles do not fill the image");
  const cellsOf = tableReader(body, header), dither = ditherSequence();
  try {
    for (let index = 0; index < tileCount; index++) {
      const { rowStarts, width } = placeOfTile(index, axes, shape);
      const values = valuesOfTile({ index, count: width * rowStarts.length, ...cellsOf(index) }, header, dither);
      rowStarts.forEach((start, row) => samples.set(values.subarray(row * width, (row + 1) * width), start));
    }
  } catch (error) {
    throw error instanceof Error ? damagedFile(name, error.message) : error;
  }
  return samples;
}

/** Where each row of a tile starts among the samples, and its length. Tiles at the far edges are cut short. */
function placeOfTile(index: number, axes: number[], shape: number[]): { rowStarts: number[]; width: number } {
  let rowStarts = [0], width = 0, stride = 1;
  axes.forEach((size, axis) => {
    const across = Math.ceil(size / shape[axis]), first = index % across * shape[axis];
    const length = Math.min(shape[axis], size - first);
    if (axis === 0) [rowStarts, width] = [[first], length];
    else rowStarts = Array.from({ length }, (_, step) => rowStarts.map((at) => at + (first + step) * stride)).flat();
    index = Math.floor(index / across);
    stride *= size;
  });
  return { rowStarts, width };
}

function tableReader(body: Uint8Array, header: FitsHeader): (row: number) => Pick<Tile, "number" | "bytes"> {
  const columns = new Map<unknown, { at: number; letter: string }>(), rowBytes = Number(header.NAXIS1);
  for (let field = 1, at = 0; header[`TFORM${field}`]; field++) {
    const [, repeat, letter] = /^\s*(\d*)(.?)/.exec(String(header[`TFORM${field}`]))!;
    columns.set(header[`TTYPE${field}`], { at, letter });
    at += Number(repeat || 1) * FIELD_SIZES[letter];
  }
  const heapAt = Number(header.THEAP ?? rowBytes * Number(header.NAXIS2));
  return (row) => ({
    number(column) {
      const { at, letter } = columns.get(column) ?? {};
      if (!letter) return column in header ? Number(header[column]) : undefined;
      const type: SampleType = { kind: "ED".includes(letter) ? "float" : "signed", size: FIELD_SIZES[letter] };
      return sampleReader(body, type)!(row * rowBytes + at!);
    },
    bytes(column) {
      const { at, letter } = columns.get(column) ?? {};
      if (!letter) return undefined;
      const size = FIELD_SIZES[letter] / 2, read = sampleReader(body, { kind: "unsigned", size })!;
      const length = read(row * rowBytes + at!), start = heapAt + read(row * rowBytes + at! + size);
      return length > 0 ? body.subarray(start, start + length) : undefined;
    },
  });
}

function valuesOfTile(tile: Tile, header: FitsHeader, dither: Float32Array): Float64Array {
  const packed = tile.bytes("COMPRESSED_DATA"), isFloat = Number(header.ZBITPIX) < 0, { count } = tile;
  if (!packed) {
    // Floats that could not be rounded, as in a tile of one value.
    const whole = tile.bytes("GZIP_COMPRESSED_DATA");
    if (!whole) throw new RangeError(`tile ${tile.index + 1} is empty`);
    return unzipped(whole, { count, isFloat });
  }
  const step = isFloat && header.ZQUANTIZ !== "NONE" ? tile.number("ZSCALE") : undefined;
  const setting = (name: string): number | undefined =>
    [1, 2].flatMap((n) => header[`ZNAME${n}`] === name ? [Number(header[`ZVAL${n}`])] : [])[0];
  const values = String(header.ZCMPTYPE).startsWith("RICE")
    ? new Float64Array(
      decodeRice(packed, { count, size: setting("BYTEPIX") ?? 4, blockLength: setting("BLOCKSIZE") ?? 32 }),
    )
    : unzipped(packed, { count, isFloat: isFloat && step === undefined, isShuffled: header.ZCMPTYPE === "GZIP_2" });

  const blank = tile.number("ZBLANK"), zero = tile.number("ZZERO") ?? 0;
  const method = Number(/^SUBTRACTIVE_DITHER_(\d)/.exec(String(header.ZQUANTIZ))?.[1] ?? 0);
  let seed = (tile.index + Number(header.ZDITHER0 ?? 1) - 1) % DITHER_COUNT, next = Math.floor(500 * dither[seed]);
  for (let index = 0; index < count; index++) {
    const stored = values[index];
    if (stored === blank) values[index] = NaN;
    else if (method === 2 && stored === STORED_ZERO) values[index] = 0;
    else if (step !== undefined) values[index] = zero + step * (method ? stored - dither[next] + 0.5 : stored);
    if (++next === DITHER_COUNT) next = Math.floor(500 * dither[seed = (seed + 1) % DITHER_COUNT]);
  }
  return values;
}

/** A shuffled tile has the first bytes of all samples, then the second ones, and so on. */
function unzipped(
  packed: Uint8Array,
  { count, isFloat, isShuffled }: { count: number; isFloat: boolean; isShuffled?: boolean },
): Float64Array {
  // Not an import, so that this file also loads in a browser.
  const plain: Uint8Array = globalThis.process.getBuiltinModule("node:zlib").gunzipSync(packed);
  const size = plain.length / count;
  const bytes = isShuffled
    ? Uint8Array.from(plain, (_, at) => plain[at % size * count + Math.floor(at / size)])
    : plain;
  const read = sampleReader(bytes, { kind: isFloat ? "float" : size === 1 ? "unsigned" : "signed", size });
  if (!read) throw new RangeError("a tile has the wrong length");
  return Float64Array.from({ length: count }, (_, index) => read(index * size));
}

/** The standard's random numbers (appendix I): Park and Miller's generator, from a seed of 1. */
function ditherSequence(): Float32Array {
  let state = 1;
  return Float32Array.from({ length: DITHER_COUNT }, () => (state = 16_807 * state % 2_147_483_647) / 2_147_483_647);
}
