import { dirname, resolve } from "node:path";
import { type OutputFile, readBytes, removeStaleDrafts, stampOf, statIfPresent, writeAtomically } from "../io/files.ts";
import { sha256 } from "../io/hash.ts";
import { InputError } from "../io/input_error.ts";
import type { HashedFile } from "./job.ts";
import { filesOf, type Step } from "./step.ts";

/** The start of a path that names a file of a data set. */
export const DATA_PREFIX = "data:";

/** A larger file is hashed piece by piece, so that memory does not grow with it. */
const MAX_WHOLE_BYTES = 2 ** 24;

/** Hashes the input files of one run, each once however many steps read it. */
export class InputFiles {
  readonly #hashes = new Map<string, Promise<HashedFile>>();

  constructor(readonly baseDir: string) {}

  /** The files that a step declares, by the names that its options give them. */
  async of(step: Step): Promise<Map<string, HashedFile>> {
    const files = new Map<string, HashedFile>();
    const required = filesOf(step, "reads");
    const read = async (name: string): Promise<Uint8Array> =>
      step.files?.[name] ?? await readBytes(resolve(this.baseDir, name), { name });
    const referred = await step.stage.refersTo?.(step.options, read) ?? [];
    for (const name of [...required, ...filesOf(step, "mayRead"), ...referred]) {
      if (step.files && Object.hasOwn(step.files, name)) {
        const bytes = step.files[name];
        files.set(name, { path: "", bytes, sha256: bytes && await sha256(bytes) });
        continue;
      }
      const path = await locate(name, this.baseDir, required.includes(name));
      const isPresent = required.includes(name) || statIfPresent(path);
      if (isPresent && !this.#hashes.has(path)) {
        const stamp = stampOf(path);
        const hash = refuseIfOverLimit(path, name, step).then(() => hashFile(path, name));
        this.#hashes.set(path, hash.then((sha256) => ({ path, sha256, stamp })));
      }
      files.set(name, isPresent ? await this.#hashes.get(path)! : { path });
    }
    return files;
  }
}

/** Hashing a file reads it all, so one that its stage would refuse is refused before that. */
async function refuseIfOverLimit(path: string, name: string, { stage, options }: Step): Promise<void> {
  const info = statIfPresent(path);
  if (!stage.limitOf || !info?.isFile || info.size <= MAX_WHOLE_BYTES) return;
  const { checkFileSize } = await import("../io/large_files.ts");
  await checkFileSize(path, name, (head) => stage.limitOf!(name, options, head));
}

async function hashFile(path: string, name: string): Promise<string> {
  const info = statIfPresent(path);
  if (info && !info.isFile && !info.isDirectory) {
    throw new InputError(`${name} is a pipe or a device, which cannot be read twice. Save it as a file.`);
  }
  if (info?.isFile && info.size > MAX_WHOLE_BYTES) {
    return await (await import("../io/large_files.ts")).sha256OfFile(path, name);
  }
  const bytes = await readBytes(path, { name }), hash = await sha256(bytes);
  // Freed now: this thread makes too little other garbage for the collector to come soon.
  bytes.buffer.transfer(0);
  return hash;
}

async function locate(name: string, baseDir: string, isRequired: boolean): Promise<string> {
  if (!name.startsWith(DATA_PREFIX)) return resolve(baseDir, name);
  const { findDataFile, obtainDataFile } = await import("../io/data_sets.ts");
  const path = name.slice(DATA_PREFIX.length);
  return isRequired ? await obtainDataFile(path) : findDataFile(path) ?? "";
}

/** Refuses a graph in which a step would write over an input, or two steps would write one file. */
export function checkOutputFiles(steps: readonly Step[], baseDir: string, alsoRead: readonly string[] = []): void {
  const writers = steps.flatMap((step) => filesOf(step, "writes").map((name) => ({ step, name })));
  if (writers.length === 0) return;
  const identity = (name: string): string => {
    const path = resolve(baseDir, name), info = statIfPresent(path);
    return info?.ino ? `${info.dev}:${info.ino}` : path;
  };
  const read = steps.flatMap((step) => [...filesOf(step, "reads"), ...filesOf(step, "mayRead")]);
  const inputs = new Set([...read, ...alsoRead].map(identity));
  const written = new Set<string>();
  for (const { step, name } of writers) {
    const file = identity(name);
    if (inputs.has(file)) throw new InputError(`${step.id} would write over the input ${name}. Choose another name.`);
    if (written.has(file)) {
      throw new InputError(
        `${step.id} would write ${name} more than once. Put a variable such as \${photo.unique} in the name, ` +
          "or write the file that gathers all items from a stage of its own.",
      );
    }
    written.add(file);
  }
}

/** Puts a step's files in place, leaving alone those that are already right. */
export async function deliverFiles(files: readonly OutputFile[], baseDir: string): Promise<void> {
  const stale: OutputFile[] = [];
  for (const { path: name, content } of files) {
    const path = resolve(baseDir, name);
    const info = statIfPresent(path), mayMatch = typeof content === "string" || info?.size === content.length;
    const present = info?.isFile && mayMatch && await Deno.readFile(path).catch(() => undefined);
    if (!present || await sha256(present) !== await sha256(content)) stale.push({ path, content });
  }
  await writeAtomically(stale);
}

/** Removes the drafts that killed runs have left beside the outputs of some steps. */
export async function tidyOutputFolders(steps: readonly Step[], baseDir: string): Promise<void> {
  const folders = steps.flatMap((step) => filesOf(step, "writes")).map((name) => dirname(resolve(baseDir, name)));
  for (const folder of new Set(folders)) await removeStaleDrafts(folder);
}
