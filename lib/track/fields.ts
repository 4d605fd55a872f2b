// Numbers as several formats write them. Each function gives NaN for what it cannot read.

export const METRES_PER_FOOT = 0.3048;

/** A number with a decimal point. Unlike `Number`, it takes neither an empty text nor hexadecimal. */
export function decimalOf(text = ""): number {
  return /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;
}

/** Degrees from NMEA's `dddmm.mmm`, with a sign or a hemisphere. */
export function degreesOfPacked(packed: number, hemisphere = ""): number {
  const size = Math.abs(packed), minutes = size % 100, sign = packed < 0 || /^[SW]/i.test(hemisphere) ? -1 : 1;
  return minutes < 60 ? sign * (Math.floor(size / 100) + minutes / 60) : NaN;
}

/** The checksum of NMEA, and of early balloon trackers: all characters combined by exclusive or. */
export function xorChecksum(text: string): number {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum ^= text.charCodeAt(i);
  return sum;
}

/** Up to `count` items, evenly spread over a list, with its ends. */
export function spreadSample<T>(items: readonly T[], count: number): T[] {
  return spreadIndices(items.length, count).map((index) => items[index]);
}

/** The indices of {@link spreadSample}. */
export function spreadIndices(length: number, count: number): number[] {
  if (length <= count) return Array.from({ length }, (_, i) => i);
  // The jitter keeps the stride from falling in step with a logger that writes several kinds of line in turn.
  const stride = (length - 1) / (count - 1), jitter = (i: number): number => i * 0.618034 % 1;
  return Array.from({ length: count }, (_, i) => Math.min(length - 1, Math.floor((i + jitter(i)) * stride)));
}
