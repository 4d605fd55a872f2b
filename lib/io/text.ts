import { readBytes, type ReadOptions } from "./files.ts";
import { InputError } from "./input_error.ts";

/**
 * Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, else Windows-1252.
 * Every line ending becomes `\n`. `name` is what to call the file in an error.
 */
export function decodeText(bytes: Uint8Array, name: string): string {
  const text = decode(bytes);
  if (text.includes("\0")) throw new InputError(`${name} is not a text file that can be read. Save it as UTF-8 text.`);
  // DOS tools end a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/^\ufeff+/, "").replace(/\r+\n|\r/g, "\n");
}

/** Reads a text file with {@link decodeText}. */
export async function readText(path: string, options: ReadOptions = {}): Promise<string> {
  return decodeText(await readBytes(path, options), options.name ?? path);
}

function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // With no mark, UTF-16 shows itself by the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder("utf-16le").decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder("utf-16be").decode(bytes);
  }
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** Parses JSON, naming the file and the place of a fault. */
export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${name} is not valid JSON: ${(error as Error).message}. Mend it, or save it again.`);
  }
}
