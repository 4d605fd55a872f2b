import { InputError, isInputError } from "../io/input_error.ts";
import { checkSize } from "../io/size_limit.ts";
import { decodeText } from "../io/text.ts";
import { LOG_LIMIT } from "./track.ts";

/** Under half of the bytes of a binary file are printable. */
const LEAST_PRINTABLE_SHARE = 0.7;
/** Zeros that fill a cell to a fixed width, as Columbus loggers write them. */
const PADDING = /\0{1,32}(?=[,;\t\n])/g;

/** The text of a log. A radio's noise, and the zeros that a card is left with when the power fails, cost their lines. */
export function logText(bytes: Uint8Array, name: string): string {
  checkSize(name, { bytes: bytes.length }, LOG_LIMIT);
  try {
    return decodeText(bytes, name);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const raw = new TextDecoder().decode(bytes).replace(/\r+\n?/g, "\n"), lines = raw.slice(0, 100_000).split("\n");
    const isPadded = 2 * lines.filter((line) => `${line}\n`.search(PADDING) >= 0).length >= lines.length - 1;
    const text = (isPadded ? raw.replace(PADDING, "") : raw).replace(/\0+/g, "\ufffd\n"), top = text.slice(0, 100_000);
    if (top.replace(/[^ -~\t\n]/g, "").length > LEAST_PRINTABLE_SHARE * top.length) return text;
    throw new InputError(`${name} is not a text file. Export the flight as CSV, GPX or KML.`);
  }
}
