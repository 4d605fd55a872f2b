import { InputError } from "../io/input_error.ts";
import type { ElementSet } from "./elements.ts";
import { parseOmms } from "./omm.ts";
import { type ElementOptions, parseTles } from "./tle.ts";

/**
 * Reads the element sets of a file: TLEs of two or three lines, or OMMs as JSON, XML, KVN or CSV. The content decides
 * which. `name` is what to call the file in errors.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * const [elements] = parseElementSets(`
 *   1 25544U 98067A   23001.26991367  .00015968  00000-0  28903-3 0  9993
 *   2 25544  51.6448  75.3411 0005204 209.5406 257.0907 15.49811030375904`);
 * equal(elements.catalogNumber, 25544);
 * ```
 */
export function parseElementSets(text: string, name = "the text", options: ElementOptions = {}): ElementSet[] {
  const isOmm = /^\s*[[{]/.test(text) || /\bMEAN_MOTION\b/i.test(text);
  const sets = isOmm ? parseOmms(text, name) : parseTles(text, name, options);
  if (sets.length > 0) return sets;
  throw new InputError(`${name} holds no element set. Give a TLE file, or an OMM as JSON, XML, KVN or CSV.`);
}
