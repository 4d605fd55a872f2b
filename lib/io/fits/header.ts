// A FITS header is a run of 80-character cards, padded to blocks of 2880 bytes.

import { damagedFile } from "../damaged_file.ts";

const BLOCK = 2880, CARD = 80;

/** The values of a header's cards, by keyword. */
export type FitsHeader = Readonly<Record<string, string | number | boolean>>;

/** The header that starts at a byte, and where its data start. */
export function headerAt(bytes: Uint8Array, start: number, name: string): { header: FitsHeader; dataAt: number } {
  const header: Record<string, string | number | boolean> = {};
  for (let at = start; at + CARD <= bytes.length; at += CARD) {
    const card = String.fromCharCode(...bytes.subarray(at, at + CARD)), keyword = card.slice(0, 8).trim();
    if (keyword === "END") return { header, dataAt: padded(at + CARD) };
    const value = card[8] === "=" ? parseValue(card.slice(9).trim()) : undefined;
    if (value !== undefined) header[keyword] = value;
  }
  throw damagedFile(name, "its header has no END");
}

function parseValue(field: string): string | number | boolean | undefined {
  const quoted = /^'((?:[^']|'')*)'/.exec(field);
  if (quoted) return quoted[1].replaceAll("''", "'").trimEnd();
  const text = field.split("/")[0].trim(), number = Number(text.replace(/D/i, "E"));
  if (text === "T" || text === "F") return text === "T";
  return text === "" ? undefined : Number.isNaN(number) ? text : number;
}

/** One card. */
export function formatCard(keyword: string, value: string | number | boolean): string {
  const field = typeof value === "string"
    ? `'${value.replaceAll("'", "''").padEnd(8)}'`
    : (typeof value === "boolean" ? (value ? "T" : "F") : String(value).toUpperCase()).padStart(20);
  const card = `${keyword.padEnd(8)}= ${field}`.padEnd(CARD);
  const isFinite = typeof value !== "number" || Number.isFinite(value);
  if (isFinite && /^[A-Z\d_-]{1,8}$/.test(keyword) && /^[ -~]{80}$/.test(card)) return card;
  throw new RangeError(`${keyword} = ${value} fits no FITS card. Use 8 capitals, and a number or 68 ASCII characters.`);
}

/** The value of a card that must hold a count. */
export function countIn(header: FitsHeader, keyword: string, name: string): number {
  const value = header[keyword];
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= 0) return value;
  throw damagedFile(name, `${keyword} is ${value ?? "missing"}`);
}

/** The lengths of the axes. `prefix` is Z for those of a compressed image. */
export function axesIn(header: FitsHeader, name: string, prefix = ""): number[] {
  const count = Math.min(countIn(header, `${prefix}NAXIS`, name), 999);
  return Array.from({ length: count }, (_, index) => countIn(header, `${prefix}NAXIS${index + 1}`, name));
}

/** A length in bytes, rounded up to whole blocks. */
export function padded(length: number): number {
  return Math.ceil(length / BLOCK) * BLOCK;
}
