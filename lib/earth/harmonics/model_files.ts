// GeographicLib keeps a gravity or magnetic model in two files: a text header of "Key value" lines, and beside it,
// with ".cof" added to the name, an 8-byte signature followed by little-endian sets of coefficients.

import { decodeText } from "../../io/text.ts";
import { damagedModel } from "../model_error.ts";
import { fromSchmidt, type HarmonicSeries, MAX_DEGREE, zeroSeries } from "./series.ts";

/** The two files of a model in GeographicLib's format. */
export interface ModelFiles {
  /** What to call the header in an error, such as its path. */
  readonly name: string;
  /** The content of the `.egm` or `.wmm` file. */
  readonly header: Uint8Array;
  /** The content of the `.cof` file beside it. */
  readonly coefficients: Uint8Array;
}

/** The values of a header. With no fallback, a key is required. */
export interface ModelHeader {
  text(key: string, fallback?: string): string;
  /** A number, or a fraction such as `1/298.257`. */
  number(key: string, fallback?: number): number;
  positive(key: string, fallback?: number): number;
}

/** Reads a header whose first line must be one of `signatures`. */
export function parseHeader({ name, header }: ModelFiles, signatures: readonly string[]): ModelHeader {
  const lines = decodeText(header, name).split("\n").map((line) => line.replace(/#.*/, "").trim()).filter(Boolean);
  if (!signatures.includes(lines[0])) throw damagedModel(name, `it does not begin with ${signatures.join(" or ")}`);
  return headerOf(lines.slice(1), name);
}

/** The values of some "Key value" lines from the file `name`. */
export function headerOf(lines: readonly string[], name: string): ModelHeader {
  const values = new Map(lines.map((line) => [line.split(/\s/)[0], line.replace(/^\S+\s*/, "")]));
  const text = (key: string, fallback?: string): string => {
    const value = values.get(key) || fallback;
    if (value === undefined) throw damagedModel(name, `it gives no ${key}`);
    return value;
  };
  const number = (key: string, fallback?: number): number => {
    if (!values.has(key) && fallback !== undefined) return fallback;
    const [numerator, denominator = 1] = text(key).split("/").map(Number);
    if (Number.isFinite(numerator / denominator)) return numerator / denominator;
    throw damagedModel(name, `its ${key}, "${text(key)}", is not a number`);
  };
  const positive = (key: string, fallback?: number): number => {
    if (number(key, fallback) > 0) return number(key, fallback);
    throw damagedModel(name, `its ${key}, ${text(key)}, is not positive`);
  };
  return { text, number, positive };
}

/** Every set of coefficients of a model, fully normalised. There must be `count` of them. */
export function parseCoefficients(
  files: ModelFiles,
  header: ModelHeader,
  { count, normalization }: { count: number; normalization: "full" | "schmidt" },
): HarmonicSeries[] {
  const name = `${files.name}.cof`, bytes = files.coefficients;
  const stated = header.text("Normalization", normalization).toLowerCase();
  if (stated !== "full" && stated !== "schmidt") throw damagedModel(files.name, `"${stated}" is no Normalization`);
  if (header.text("ByteOrder", "little").toLowerCase() !== "little") {
    throw damagedModel(files.name, "its ByteOrder is not little");
  }
  if (String.fromCharCode(...bytes.subarray(0, 8)) !== header.text("ID")) {
    throw damagedModel(name, `it does not begin with its header's ID, ${header.text("ID")}`);
  }
  const sets: HarmonicSeries[] = [];
  let offset = 8;
  while (sets.length < count) {
    const { series, byteCount } = parseSet(bytes.subarray(offset), name);
    sets.push(stated === "full" ? series : fromSchmidt(series));
    offset += byteCount;
  }
  if (offset < bytes.length) throw damagedModel(name, `${bytes.length - offset} bytes follow its last coefficient`);
  return sets;
}

function parseSet(bytes: Uint8Array, name: string): { series: HarmonicSeries; byteCount: number } {
  if (bytes.length < 8) throw damagedModel(name, "it is cut short");
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const degree = view.getInt32(0, true), order = view.getInt32(4, true);
  if (!(degree <= MAX_DEGREE && order <= degree && (order >= 0 || (degree === -1 && order === -1)))) {
    throw damagedModel(name, `it claims degree ${degree} and order ${order}`);
  }
  const series = zeroSeries(degree, order);
  // The sines of order 0 are not stored.
  const lists = [series.cosine, series.sine.subarray(degree + 1)];
  const byteCount = 8 + 8 * (lists[0].length + lists[1].length);
  if (bytes.length < byteCount) throw damagedModel(name, "it is cut short");
  let offset = 8;
  for (const list of lists) {
    for (let i = 0; i < list.length; i++, offset += 8) {
      list[i] = view.getFloat64(offset, true);
      // No coefficient of any planet comes near this, and a sum of larger ones can overflow.
      if (!(Math.abs(list[i]) < 1e15)) throw damagedModel(name, `it holds the coefficient ${list[i]}`);
    }
  }
  return { series, byteCount };
}
