import { basename, dirname, join } from "node:path";
import { InputError, messageOf } from "./input_error.ts";

/** The largest file that is read whole. */
export const MAX_FILE_BYTES = 2 ** 31 - 1;

/** How to read a file. */
export interface ReadOptions {
  /** What to call the file in an error; by default its path. */
  readonly name?: string;
  /** Larger files are refused before they are read. */
  readonly maxBytes?: number;
}

/** The bytes of a file that the user named, or an {@link InputError} that says why not. */
export async function readBytes(path: string, options: ReadOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  const { name = path, maxBytes = MAX_FILE_BYTES } = options;
  try {
    const { isDirectory, size } = await Deno.stat(path);
    if (isDirectory) throw new InputError(`${name} is a folder. Name a file in it.`);
    if (size > maxBytes) {
      throw new InputError(`${name} has ${size} bytes, over the limit of ${maxBytes}. Is it the right file?`);
    }
    return await Deno.readFile(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (error instanceof Deno.errors.NotFound) throw missingFile(name);
    throw new InputError(`${name} cannot be read (${systemCause(error)}). Check the path and its permissions.`);
  }
}

/** The error for a file that is not there. */
export function missingFile(name: string): InputError {
  return new InputError(`${name} does not exist. Check the spelling, and the folder that the path starts from.`);
}

/** Facts about a path, or undefined when nothing can be found there. */
export function statIfPresent(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** A file to be written. */
export interface OutputFile {
  /** Where it goes. */
  readonly path: string;
  /** What it holds. */
  readonly content: Uint8Array | string;
}

/** Writes each file under a temporary name and renames them once all are whole, so that a fault leaves none. */
export async function writeAtomically(files: readonly OutputFile[]): Promise<void> {
  const drafts = files.map(({ path }) => join(dirname(path), `.${basename(path)}.${crypto.randomUUID()}.tmp`));
  let current = "";
  try {
    for (const [index, { path, content }] of files.entries()) {
      current = path;
      if (statIfPresent(path)?.isDirectory) throw new Error("it is a folder");
      await Deno.mkdir(dirname(path), { recursive: true });
      await Deno.writeFile(drafts[index], typeof content === "string" ? new TextEncoder().encode(content) : content);
    }
    for (const [index, { path }] of files.entries()) await Deno.rename(drafts[index], current = path);
  } catch (error) {
    await Promise.allSettled(drafts.map((draft) => Deno.remove(draft)));
    throw new InputError(`${current} cannot be written (${systemCause(error)}). Choose another place, or make room.`);
  }
}

function systemCause(error: unknown): string {
  return messageOf(error).replace(/\s*\(os error.*/s, "");
}
