import { statSync } from "node:fs";
import type { ToolArguments } from "./tool_arguments.ts";

const CHUNK_BYTES = 1 << 15;

/** Where a tool's text goes. */
export interface Output {
  write(text: string): void;
  close(): void;
}

/** The input in batches of lines, each as soon as it has arrived, so that a tool can answer line by line. */
export function openInput({ inputString, inputFile, lineSeparator }: ToolArguments): Iterable<string[]> {
  if (inputString) return [inputString.replaceAll(lineSeparator, "\n").replace(/\n$/, "").split("\n")];
  return batchesOf(inputFile ? open(inputFile, "reading") : Deno.stdin);
}

/** Standard output, or the file that was asked for. */
export function openOutput({ outputFile, inputFile }: ToolArguments): Output {
  if (outputFile && inputFile && isSameFile(inputFile, outputFile)) {
    throw new RangeError(`${outputFile} is also the input, and would be lost. Write to another file.`);
  }
  const file = outputFile ? open(outputFile, "writing") : undefined, encoder = new TextEncoder();
  return {
    write(text: string): void {
      for (let bytes = encoder.encode(text); bytes.length > 0;) {
        bytes = bytes.subarray((file ?? Deno.stdout).writeSync(bytes));
      }
    },
    close: () => file?.close(),
  };
}

function* batchesOf(source: Pick<Deno.FsFile, "readSync" | "close">): Generator<string[]> {
  const chunk = new Uint8Array(CHUNK_BYTES);
  let decoder: TextDecoder | undefined, unfinished = "";
  try {
    for (let count; (count = source.readSync(chunk)) !== null;) {
      decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : chunk[0] === 0xfe ? "utf-16be" : "utf-8");
      const lines = decoder.decode(chunk.subarray(0, count), { stream: true }).split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop()!;
      yield lines;
    }
    if (unfinished) yield [unfinished];
  } finally {
    if (source !== Deno.stdin) source.close();
  }
}

function open(path: string, purpose: "reading" | "writing"): Deno.FsFile {
  try {
    return Deno.openSync(path, purpose === "reading" ? { read: true } : { write: true, create: true, truncate: true });
  } catch (cause) {
    throw new RangeError(`Cannot open ${path} for ${purpose}`, { cause });
  }
}

function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((path) => statSync(path, { throwIfNoEntry: false }));
  return a !== undefined && b !== undefined && a.isFile() && a.ino === b.ino && a.dev === b.dev;
}
