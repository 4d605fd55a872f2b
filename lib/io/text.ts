import { readBytes, type ReadOptions } from "./files.ts";
import { InputError } from "./input_error.ts";
import { checkSize, TEXT_LIMIT } from "./size_limit.ts";

/**
 * Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252. Words in another code
 * page are refused, unless the file is XML that names it. Every line ending becomes `\n`. `name` is for errors.
 */
export function decodeText(bytes: Uint8Array, name: string): string {
  checkSize(name, { bytes: bytes.length }, TEXT_LIMIT);
  const text = decode(bytes, name);
  if (text.includes("\0")) throw new InputError(`${name} is not a text file that can be read. Save it as UTF-8 text.`);
  // DOS tools end a file with Ctrl-Z.
  const whole = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return withoutFence(whole.replace(/^\ufeff+/, "").replace(/\r+\n|\r/g, "\n"));
}

/** Reads a text file with {@link decodeText}. */
export async function readText(path: string, options: ReadOptions = {}): Promise<string> {
  return decodeText(await readBytes(path, { maxBytes: TEXT_LIMIT.bytes, ...options }), options.name ?? path);
}

/** Text that was copied from a page with its Markdown fence. The lines keep their numbers. */
function withoutFence(text: string): string {
  return text.startsWith("```") ? text.replace(/^```\w*(\n.*\n)```\s*$/s, "$1") : text;
}

function decode(bytes: Uint8Array, name: string): string {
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
    return declaredDecoder(bytes)?.decode(bytes) ?? decodeLegacy(bytes, name);
  }
}

/** The decoder for the code page that an XML file names, if it names a known one. */
function declaredDecoder(bytes: Uint8Array): TextDecoder | undefined {
  const [, label] = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(String.fromCharCode(...bytes.subarray(0, 100))) ?? [];
  try {
    return label && !/^utf/i.test(label) ? new TextDecoder(label) : undefined;
  } catch {
    return undefined;
  }
}

/** Windows-1252, or UTF-8 into which some of it has strayed, as when two editors have worked on one file. */
function decodeLegacy(bytes: Uint8Array, name: string): string {
  // One character stands for each byte, so the two share their offsets.
  const text = new TextDecoder("windows-1252").decode(bytes), utf8 = new TextDecoder("utf-8", { fatal: true });
  if (text.includes("\0")) return text;
  return text.replace(/\P{ASCII}+/gu, (run: string, at: number) => {
    try {
      return utf8.decode(bytes.subarray(at, at + run.length));
    } catch {
      // No Western word has so many accents in a row, and nearly every Cyrillic, Greek or East Asian one does.
      if (run.length < 4 || new Set(run).size < 3) return run;
      const line = text.slice(0, at).split(/\r\n?|\n/).length;
      throw new InputError(
        `${name}:${line}: "${run.slice(0, 20)}" is in a code page that the file does not name. Save it as UTF-8.`,
      );
    }
  });
}

/** Parses JSON, naming the file and the place of a fault. */
export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${name} is not valid JSON: ${(error as Error).message}. Mend it, or save it again.`);
  }
}

/** A long text as UTF-8, from its pieces. It is never held whole as a string, nor twice as bytes. */
export function encodePieces(pieces: Iterable<string>): Uint8Array {
  const encoder = new TextEncoder(), parts = Array.from(pieces, (piece) => encoder.encode(piece));
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
    part.buffer.transfer(0);
  }
  return whole;
}
