// Files that are too large to read whole.
import { createHash } from "node:crypto";
import { missingFile, systemCause } from "./files.ts";
import { InputError } from "./input_error.ts";
import { checkSize, lineEndsIn, type SizeLimit } from "./size_limit.ts";

const PIECE_BYTES = 2 ** 20;

/** Opens a file that the user named, or throws an {@link InputError} that says why not. */
export async function openFile(path: string, name: string): Promise<Deno.FsFile> {
  try {
    return await Deno.open(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) throw missingFile(name);
    throw new InputError(`${name} cannot be read (${systemCause(error)}). Check the path and its permissions.`);
  }
}

/** SHA-256 of a file of any size, in hexadecimal. */
export async function sha256OfFile(path: string, name: string): Promise<string> {
  using file = await openFile(path, name);
  const hash = createHash("sha256"), piece = new Uint8Array(PIECE_BYTES);
  for (let count; (count = await file.read(piece)) !== null;) hash.update(piece.subarray(0, count));
  return hash.digest("hex");
}

/** Refuses a file that is over the limit for its kind, which may depend on how it starts. Memory does not grow with it. */
export async function checkFileSize(
  path: string,
  name: string,
  limitOf: (head: Uint8Array) => SizeLimit | undefined,
): Promise<void> {
  using file = await openFile(path, name);
  const limit = limitOf(bytesAt(file, 0, 2 ** 16)), piece = new Uint8Array(PIECE_BYTES);
  if (!limit) return;
  checkSize(name, { bytes: (await file.stat()).size }, limit);
  file.seekSync(0, Deno.SeekMode.Start);
  for (let lines = 0, count; limit.lines && (count = await file.read(piece)) !== null;) {
    checkSize(name, { lines: lines += lineEndsIn(piece.subarray(0, count)) }, limit);
  }
}

/** The bytes of a file from a position on. There are fewer than `length` where it ends. */
export function bytesAt(file: Deno.FsFile, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let filled = 0;
  file.seekSync(position, Deno.SeekMode.Start);
  for (let count; filled < length && (count = file.readSync(bytes.subarray(filled))) !== null;) filled += count;
  return bytes.subarray(0, filled);
}
