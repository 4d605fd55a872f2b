import { resolve } from "node:path";
import { type OutputFile, readBytes, statIfPresent, writeAtomically } from "../io/files.ts";
import { sha256 } from "../io/hash.ts";
import { InputError } from "../io/input_error.ts";
import type { HashedFile } from "./job.ts";
import { filesOf, type Step } from "./step.ts";

/** The start of a path that names a file of a data set. */
export const DATA_PREFIX = "data:";

/** Hashes the files that a step declares, by the names that its options give them. */
export async function hashInputFiles(step: Step, baseDir: string): Promise<Map<string, HashedFile>> {
  const files = new Map<string, HashedFile>();
  const required = filesOf(step, "reads");
  for (const name of [...required, ...filesOf(step, "mayRead")]) {
    const path = await locate(name, baseDir, required.includes(name));
    const isPresent = required.includes(name) || statIfPresent(path);
    files.set(name, { path, sha256: isPresent ? await sha256(await readBytes(path, { name })) : undefined });
  }
  return files;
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
        `${step.id} would write ${name} more than once. Put a variable such as \${photo.stem} in the name, ` +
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
    const present = await Deno.readFile(path).catch(() => undefined);
    if (!present || await sha256(present) !== await sha256(content)) stale.push({ path, content });
  }
  await writeAtomically(stale);
}
