import { dirname, join, resolve } from "node:path";
import { InputError, messageOf } from "./input_error.ts";

/** The largest file that is read whole. */
export const MAX_FILE_BYTES = 2 ** 31 - 1;

const WRITE_BYTES = 2 ** 22;
const DRAFT = /^\.biruni-[-0-9a-f]{36}\.tmp$/;
/** A draft that has not grown for this long has lost its writer. */
const DRAFT_LIFETIME_MS = 600_000;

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
    if (error instanceof Deno.errors.NotFound) throw missingFile(name, path);
    throw new InputError(`${name} cannot be read (${systemCause(error)}). Check the path and its permissions.`);
  }
}

/** The error for a file that is not there. `tried` is where it was looked for. */
export function missingFile(name: string, tried: string = name): InputError {
  return new InputError(
    `${name} does not exist${asTried(name, tried)}. Check the spelling, and the folder that the path starts from.`,
  );
}

/** Words that say where a path led, unless it is the place that the name stands for in the current folder. */
export function asTried(name: string, tried: string): string {
  return tried === "" || resolve(name) === resolve(tried) ? "" : ` (looked for ${resolve(tried)})`;
}

/** Facts about a path, or undefined when nothing can be found there. */
export function statIfPresent(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch {
    return undefined;
  }
}

/** What changes when a file is written to: its size and the time of its last change. */
export function stampOf(path: string): string {
  const info = statIfPresent(path);
  return `${info?.size} ${info?.mtime?.getTime()}`;
}

/** A file to be written. */
export interface OutputFile {
  /** Where it goes. */
  readonly path: string;
  /** What it holds. */
  readonly content: Uint8Array | string;
}

/**
 * Writes each file under a temporary name and renames them once all are whole, so that a fault leaves none. A link is
 * written through, and a device or pipe, such as /dev/stdout, directly. A `header` goes before the content. The
 * error's `cause` is the system's.
 */
export async function writeAtomically(files: readonly (OutputFile & { readonly header?: string })[]): Promise<void> {
  const drafts: { draft: string; path: string }[] = [];
  let current = "";
  try {
    for (const { path: name, content, header = "" } of files) {
      const info = statIfPresent(current = name);
      const parts = [header, content].map((part) => typeof part === "string" ? new TextEncoder().encode(part) : part);
      if (info?.isDirectory) throw new Error("it is a folder");
      if (info && (!info.isFile || /^\/dev\/(std|fd\/)/.test(name))) {
        await writeParts(name, parts, { append: true });
        continue;
      }
      const path = info && Deno.lstatSync(name).isSymlink ? await Deno.realPath(name) : name;
      const draft = join(dirname(path), `.biruni-${crypto.randomUUID()}.tmp`);
      if (!statIfPresent(dirname(path))?.isDirectory) await Deno.mkdir(dirname(path), { recursive: true });
      drafts.push({ draft, path });
      await writeParts(draft, parts, { truncate: true });
    }
    for (const { draft, path } of drafts) await Deno.rename(draft, current = path);
  } catch (error) {
    await Promise.allSettled(drafts.map(({ draft }) => Deno.remove(draft)));
    const cause = systemCause(error);
    throw new InputError(`${current} cannot be written (${cause}). Choose another place, or make room.`, { cause });
  }
}

/** A piece at a time, since Deno copies what it is given to write. */
async function writeParts(path: string, parts: readonly Uint8Array[], options: Deno.OpenOptions): Promise<void> {
  const file = await Deno.open(path, { write: true, create: true, ...options });
  try {
    for (const part of parts) {
      for (let at = 0; at < part.length;) at += await file.write(part.subarray(at, at + WRITE_BYTES));
    }
  } finally {
    file.close();
  }
}

/** Removes the temporary files that {@link writeAtomically} left in a folder when its process was killed. */
export async function removeStaleDrafts(folder: string): Promise<void> {
  for (const { name, isFile } of await Array.fromAsync(Deno.readDir(folder)).catch(() => [])) {
    if (!isFile || !DRAFT.test(name)) continue;
    const path = join(folder, name), ageMs = Date.now() - Number(statIfPresent(path)?.mtime);
    if (ageMs > DRAFT_LIFETIME_MS) await Deno.remove(path).catch(() => {});
  }
}

/** What the system said of a fault, without its number and the call. */
export function systemCause(error: unknown): string {
  return messageOf(error).replace(/\s*\(os error.*/s, "");
}
