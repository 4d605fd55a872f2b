// Whole numbers that are really names: 0012, and 64-bit ids, which are too long for a double.
import { parseJson } from "./text.ts";

const MAY_HOLD_ONE = /[:,[]\s*-?\d{16,}\s*[,}\]]/;

/** Whether some digits would not come back from a number. */
export function losesDigits(text: string): boolean {
  return /^\d+$/.test(text) && String(Number(text)) !== text;
}

/** As `parseJson`, with each whole number that a double would round replaced by what `keep` makes of its digits. */
export function parseJsonExactly(text: string, name: string, keep: (digits: string) => unknown): unknown {
  // A reviver is many times slower, so the plain parser goes first. It also names any fault.
  if (!MAY_HOLD_ONE.test(text)) return parseJson(text, name);
  try {
    return JSON.parse(text, (_, value, context?: { source?: string }) => {
      const digits = typeof value === "number" && !Number.isSafeInteger(value) && context?.source;
      return digits && /^-?\d+$/.test(digits) ? keep(digits) : value;
    });
  } catch {
    return parseJson(text, name);
  }
}
