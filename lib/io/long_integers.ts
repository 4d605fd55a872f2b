// JSON whose whole numbers may be too long for a double, as 64-bit ids are.
import { parseJson } from "./text.ts";

const MAY_HOLD_ONE = /[:,[]\s*-?\d{16,}\s*[,}\]]/;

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
