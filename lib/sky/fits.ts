// FITS 4.0: each unit is a header of 80-character cards and then big-endian data, both padded to blocks of 2880 bytes.

import { InputError } from "../io/input_error.ts";

const BLOCK = 2880, CARD = 80;
/** Each sample takes 8 bytes in memory. */
const MOST_SAMPLES = 300_000_000;

/** The values of a header's cards, by keyword. */
export type FitsHeader = Readonly<Record<string, string | number | boolean>>;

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

/** How to read a sample, by BITPIX. */
const SAMPLE_READERS: Readonly<Record<number, (view: DataView, at: number) => number>> = {
  [8]: (view, at) => view.getUint8(at),
  [16]: (view, at) => view.getInt16(at),
  [32]: (view, at) => view.getInt32(at),
  [64]: (view, at) => Number(view.getBigInt64(at)),
  [-32]: (view, at) => view.getFloat32(at),
  [-64]: (view, at) => view.getFloat64(at),
};

/** The first image of a FITS file, in its primary unit or an extension. `name` is what to call it in errors. */
export function readFits(bytes: Uint8Array, name: string): FitsImage {
  if (ascii(bytes, 0, 9) !== "SIMPLE  =") throw new InputError(`${name} is not a FITS file. Save it as FITS.`);
  let primary: FitsHeader | undefined;
  for (let at = 0; at < bytes.length;) {
    const { header, dataAt } = headerAt(bytes, at, name), { axes, byteCount } = shapeOf(header, name);
    primary ??= header;
    if (header.ZIMAGE === true) throw new InputError(`${name} is tile-compressed. Unpack it with funpack.`);
    if ((header.XTENSION ?? "IMAGE") === "IMAGE" && axes.length >= 2 && byteCount > 0) {
      const [width, height] = axes;
      if (dataAt + byteCount > bytes.length) throw damaged(name, "its pixels end early");
      if (8 * byteCount / Math.abs(Number(header.BITPIX)) > MOST_SAMPLES) {
        throw new InputError(`${name} is ${axes.join(" x ")}, over the limit of ${MOST_SAMPLES} samples. Reduce it.`);
      }
      const data = samplesOf(new DataView(bytes.buffer, bytes.byteOffset + dataAt, byteCount), header);
      return { width, height, data, header: { ...primary, ...header } };
    }
    at = dataAt + padded(byteCount);
  }
  throw new InputError(`${name} holds no image, only tables or spectra. Give a FITS file with two axes or more.`);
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

function headerAt(bytes: Uint8Array, start: number, name: string): { header: FitsHeader; dataAt: number } {
  const header: Record<string, string | number | boolean> = {};
  for (let at = start; at + CARD <= bytes.length; at += CARD) {
    const card = ascii(bytes, at, CARD), keyword = card.slice(0, 8).trim();
    if (keyword === "END") return { header, dataAt: padded(at + CARD) };
    const value = card[8] === "=" ? parseValue(card.slice(9).trim()) : undefined;
    if (value !== undefined) header[keyword] = value;
  }
  throw damaged(name, "its header has no END");
}

function parseValue(field: string): string | number | boolean | undefined {
  const quoted = /^'((?:[^']|'')*)'/.exec(field);
  if (quoted) return quoted[1].replaceAll("''", "'").trimEnd();
  const text = field.split("/")[0].trim(), number = Number(text.replace(/D/i, "E"));
  if (text === "T" || text === "F") return text === "T";
  return text === "" ? undefined : Number.isNaN(number) ? text : number;
}

function formatCard(keyword: string, value: string | number | boolean): string {
  const field = typeof value === "string"
    ? `'${value.replaceAll("'", "''").padEnd(8)}'`
    : (typeof value === "boolean" ? (value ? "T" : "F") : String(value).toUpperCase()).padStart(20);
  const card = `${keyword.padEnd(8)}= ${field}`.padEnd(CARD);
  const isFinite = typeof value !== "number" || Number.isFinite(value);
  if (isFinite && /^[A-Z\d_-]{1,8}$/.test(keyword) && /^[ -~]{80}$/.test(card)) return card;
  throw new RangeError(`${keyword} = ${value} fits no FITS card. Use 8 capitals, and a number or 68 ASCII characters.`);
}

function shapeOf(header: FitsHeader, name: string): { axes: number[]; byteCount: number } {
  const whole = (keyword: string, most = Number.MAX_SAFE_INTEGER): number => {
    const value = header[keyword];
    if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= most) return value;
    throw damaged(name, `${keyword} is ${value ?? "missing"}`);
  };
  const bits = Number(header.BITPIX);
  if (!SAMPLE_READERS[bits]) throw damaged(name, `BITPIX is ${header.BITPIX ?? "missing"}`);
  const axes = Array.from({ length: whole("NAXIS", 999) }, (_, index) => whole(`NAXIS${index + 1}`));
  const samples = axes.length > 0 ? axes.reduce((product, size) => product * size) : 0;
  return { axes, byteCount: Math.abs(bits) / 8 * (samples + ("PCOUNT" in header ? whole("PCOUNT") : 0)) };
}

function samplesOf(view: DataView, header: FitsHeader): Float64Array {
  const bits = Number(header.BITPIX), size = Math.abs(bits) / 8, read = SAMPLE_READERS[bits];
  const gain = Number(header.BSCALE ?? 1),
    zero = Number(header.BZERO ?? 0),
    blank = bits > 0 ? header.BLANK : undefined;
  const samples = new Float64Array(view.byteLength / size);
  for (let index = 0; index < samples.length; index++) {
    const stored = read(view, index * size);
    samples[index] = stored === blank ? NaN : zero + gain * stored;
  }
  return samples;
}

function ascii(bytes: Uint8Array, at: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + length));
}

function padded(length: number): number {
  return Math.ceil(length / BLOCK) * BLOCK;
}

function damaged(name: string, cause: string): InputError {
  return new InputError(`${name} is cut short or damaged (${cause}). Copy it again.`);
}
