// Limits on the size of a file, which can be checked before it is read.
import { InputError } from "./input_error.ts";

/** How large a kind of file may be. */
export interface SizeLimit {
  /** The kind, for messages: `text`. */
  readonly of: string;
  readonly bytes: number;
  readonly lines?: number;
  readonly remedy: string;
}

/** V8 holds no string of over 2^29 characters. */
export const TEXT_LIMIT: SizeLimit = { of: "text", bytes: 500e6, remedy: "Split it." };

/** Refuses a file of this size, if it is over the limit. */
export function checkSize(name: string, size: { bytes?: number; lines?: number }, limit: SizeLimit): void {
  const { of, bytes, lines = Infinity, remedy } = limit;
  if (size.bytes! > bytes) {
    throw new InputError(
      `${name} has ${Math.ceil(size.bytes! / 1e6)} MB, over the limit of ${bytes / 1e6} MB for ${of}. ${remedy}`,
    );
  }
  if (size.lines! > lines) {
    throw new InputError(`${name} has over ${lines.toLocaleString("en")} lines, the limit for ${of}. ${remedy}`);
  }
}

/** How many lines end in these bytes. */
export function lineEndsIn(bytes: Uint8Array): number {
  let count = 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) count++;
  return count;
}
