import { isNegative } from "./angles.ts";

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** A number as C's `%.*f` prints it: ties go to even, -0 keeps its sign, and there are `nan` and `inf`. */
export function fixed(value: number, decimals: number): string {
  if (Number.isNaN(value)) return "nan";
  const digits = unsignedFixed(Math.abs(value), decimals);
  return isNegative(value) ? `-${digits}` : digits;
}

function unsignedFixed(size: number, decimals: number): string {
  if (size >= 1e21) return size === Infinity ? "inf" : `${BigInt(size)}${(0).toFixed(decimals).slice(1)}`;
  const text = size.toFixed(decimals);
  const isTie = size * 2 ** (decimals + 1) % 2 === 1;
  if (!isTie || Number(text.at(-1)) % 2 === 0) return text;
  return size.toFixed(decimals + 1).slice(0, decimals === 0 ? -2 : -1);
}

/** The value of digits with an optional sign and point, correctly rounded; NaN for any other text. */
export function plainDecimal(text: string): number {
  const first = text.charCodeAt(0), start = first === 45 || first === 43 ? 1 : 0;
  let digits = 0, point = -1;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && point < 0) point = at;
    else return NaN;
  }
  if (text.length - start === (point < 0 ? 0 : 1)) return NaN;
  const decimals = point < 0 ? 0 : text.length - 1 - point;
  if (digits > Number.MAX_SAFE_INTEGER || decimals > 22) return Number(text);
  // Both operands are exact, so the one division rounds correctly.
  return (first === 45 ? -digits : digits) / POWERS_OF_TEN[decimals];
}

/** A number as the GeographicLib tools read it: decimal or exponent form, `nan` or `inf`. */
export function decodeNumber(text: string): number {
  const plain = plainDecimal(text);
  if (!Number.isNaN(plain)) return plain;
  const trimmed = text.trim(), [number] = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/i.exec(trimmed) ?? [];
  if (number === trimmed && Number.isFinite(Number(number))) return Number(number);
  if (/^[+-]?nan$/i.test(trimmed)) return NaN;
  if (/^[+-]?inf(inity)?$/i.test(trimmed)) return trimmed[0] === "-" ? -Infinity : Infinity;
  if (number === undefined || number === trimmed) throw new RangeError(`Cannot decode ${trimmed}`);
  throw new RangeError(`Extra text ${trimmed.slice(number.length)} at end of ${trimmed}`);
}

/** Like {@link decodeNumber}, and also a fraction such as `1/297`. */
export function decodeFraction(text: string): number {
  const slash = text.indexOf("/");
  if (slash < 1 || slash === text.length - 1) return decodeNumber(text);
  return decodeNumber(text.slice(0, slash)) / decodeNumber(text.slice(slash + 1));
}
