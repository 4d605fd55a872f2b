// Files that are too large to read whole.
import { createHash } from "node:crypto";
import { missingFile, systemCause } from "./files.ts";
import { InputError } from "./input_error.ts";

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

/** The bytes of a file from a position on. There are fewer than `length` where it ends. */
export function bytesAt(file: Deno.FsFile, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let filled = 0;
  file.seekSync(position, Deno.SeekMode.Start);
  for (let count; filled < length && (count = file.readSync(bytes.subarray(filled))) !== null;) filled += count;
  return bytes.subarray(0, filled);
}
