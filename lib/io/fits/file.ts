// FITS 4.0: each unit is a header of 80-character cards and then big-endian data, both padded to blocks of 2880 bytes.

import { damagedFile } from "../damaged_file.ts";
import { InputError } from "../input_error.ts";
import { sampleReader } from "../sample_type.ts";
import { axesIn, countIn, type FitsHeader, formatCard, headerAt, padded } from "./header.ts";
import { decompressTiles, headerOfTiledImage } from "./tiles.ts";

/** Each sample takes 8 bytes in memory. */
const MOST_SAMPLES = 300_000_000;
/** No sensor or mosaic is so long. */
const LONGEST_AXIS = 200_000;

/** An image as FITS stores it: plane after plane, and row after row. Viewers show the first row at the bottom. */
export interface FitsImage {
  /** Columns. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  /** The physical values, after BSCALE and BZERO; NaN for a blank. Their count gives the number of planes. */
  readonly data: Float64Array | Float32Array;
  /** Its header. */
  readonly header: FitsHeader;
}

/** The first image of a FITS file, in its primary unit or an extension. `name` is what to call it in errors. */
export function readFits(bytes: Uint8Array, name: string): FitsImage {
  if (String.fromCharCode(...bytes.subarray(0, 9)) !== "SIMPLE  =") {
    throw new InputError(`${name} is not a FITS file. Save it as FITS.`);
  }
  const image = firstImageIn(bytes, name);
  if (!image) {
    throw new InputError(`${name} holds no image, only tables or spectra. Give a FITS file with two axes or more.`);
  }
  const { stored, header, axes, count, dataAt, byteCount } = image;
  checkAxes(axes, name);
  if (dataAt + byteCount > bytes.length) throw damagedFile(name, "its pixels end early");
  const body = bytes.subarray(dataAt, dataAt + byteCount);
  const data = stored.ZIMAGE === true
    ? decompressTiles(body, stored, name)
    : storedSamples(body, Number(header.BITPIX), count);
  makePhysical(data, image.own);
  return { width: axes[0], height: axes[1], data, header };
}

/** Refuses a FITS image that is too large, from the start of its file. Any other fault is left for the reading. */
export function checkFitsSize(head: Uint8Array, name: string): void {
  let axes: number[] | undefined;
  try {
    axes = firstImageIn(head, name)?.axes;
  } catch {
    // The header goes on beyond the head, or the file is of another format.
  }
  if (axes) checkAxes(axes, name);
}

/** A unit that holds an image. `stored` is its header as it stands, and `own` as it was before any compression. */
interface ImageUnit extends Record<"stored" | "own" | "header", FitsHeader> {
  readonly axes: number[];
  readonly count: number;
  readonly dataAt: number;
  readonly byteCount: number;
}

function firstImageIn(bytes: Uint8Array, name: string): ImageUnit | undefined {
  let primary: FitsHeader | undefined;
  for (let at = 0; at < bytes.length;) {
    const { header: stored, dataAt } = headerAt(bytes, at, name), byteCount = byteCountOf(stored, name);
    const own = stored.ZIMAGE === true ? headerOfTiledImage(stored) : stored;
    const axes = axesIn(own, name), count = axes.reduce((product, size) => product * size, 1);
    primary ??= own;
    if ((own.XTENSION ?? "IMAGE") === "IMAGE" && axes.length >= 2 && count > 0) {
      return { stored, own, header: { ...primary, ...own }, axes, count, dataAt, byteCount };
    }
    at = dataAt + padded(byteCount);
  }
}

function checkAxes(axes: readonly number[], name: string): void {
  const limit = axes.reduce((product, size) => product * size) > MOST_SAMPLES
    ? `${MOST_SAMPLES} samples`
    : Math.max(...axes) > LONGEST_AXIS && `${LONGEST_AXIS} along one axis`;
  if (limit) throw new InputError(`${name} is ${axes.join(" x ")}, over the limit of ${limit}. Reduce it.`);
}

/** The image of a FITS file with its values scaled to add up to 1, as a sprite or a point spread function is. */
export function readSprite(bytes: Uint8Array, name: string): FitsImage {
  const image = readFits(bytes, name);
  let total = 0;
  for (const value of image.data) total += value || 0;
  if (!(total > 0 && total < Infinity)) {
    throw new InputError(`${name} adds up to ${total}. Give an image with light in it.`);
  }
  return { ...image, data: image.data.map((value) => (value || 0) / total) };
}

/** The bytes of a FITS file of floating-point samples, as wide as those of `data`. */
export function writeFits({ width, height, data, header }: FitsImage): Uint8Array {
  const planes = data.length / (width * height), size = data.BYTES_PER_ELEMENT;
  if (!(Number.isInteger(planes) && planes > 0)) {
    throw new RangeError(`${data.length} samples do not fill planes of ${width} x ${height}.`);
  }
  const axes = planes > 1
    ? { NAXIS: 3, NAXIS1: width, NAXIS2: height, NAXIS3: planes }
    : { NAXIS: 2, NAXIS1: width, NAXIS2: height };
  const ofStorage = /^(SIMPLE|XTENSION|EXTEND|BITPIX|NAXIS\d*|[PG]COUNT|BSCALE|BZERO|BLANK|CHECKSUM|DATASUM)$/;
  const cards = [
    ...Object.entries({ SIMPLE: true, BITPIX: -8 * size, ...axes }),
    ...Object.entries(header).filter(([keyword]) => !ofStorage.test(keyword)),
  ];
  const text = `${cards.map(([keyword, value]) => formatCard(keyword, value)).join("")}END`;
  const dataAt = padded(text.length), bytes = new Uint8Array(dataAt + padded(data.byteLength));
  new TextEncoder().encodeInto(text.padEnd(dataAt), bytes);
  const view = new DataView(bytes.buffer, dataAt);
  data.forEach((value, index) => size === 4 ? view.setFloat32(4 * index, value) : view.setFloat64(8 * index, value));
  return bytes;
}

function byteCountOf(header: FitsHeader, name: string): number {
  const bits = Number(header.BITPIX), axes = axesIn(header, name);
  if (![8, 16, 32, 64, -32, -64].includes(bits)) throw damagedFile(name, `BITPIX is ${header.BITPIX ?? "missing"}`);
  const samples = axes.length > 0 ? axes.reduce((product, size) => product * size) : 0;
  return Math.abs(bits) / 8 * (samples + ("PCOUNT" in header ? countIn(header, "PCOUNT", name) : 0));
}

function storedSamples(body: Uint8Array, bits: number, count: number): Float64Array {
  const size = Math.abs(bits) / 8, samples = new Float64Array(count);
  const read = sampleReader(body, { kind: bits < 0 ? "float" : bits === 8 ? "unsigned" : "signed", size })!;
  for (let index = 0; index < count; index++) samples[index] = read(index * size);
  return samples;
}

function makePhysical(samples: Float64Array, header: FitsHeader): void {
  const gain = Number(header.BSCALE ?? 1), zero = Number(header.BZERO ?? 0);
  const blank = Number(header.BITPIX) > 0 ? header.BLANK : undefined;
  for (let index = 0; index < samples.length; index++) {
    samples[index] = samples[index] === blank ? NaN : zero + gain * samples[index];
  }
}
