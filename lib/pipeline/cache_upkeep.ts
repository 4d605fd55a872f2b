// Measuring and pruning a cache. Only names that Biruni makes are ever removed, and links are never followed.
import { join } from "node:path";
import { formatByteSize, parseByteSize } from "../io/byte_size.ts";
import { removeStaleDrafts, statIfPresent, systemCause } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { type Cache, ENTRIES_FOLDER, ENTRY_ENDING, JOBS_FOLDER } from "./cache.ts";

const DEFAULT_LIMIT_BYTES = 2e9;
/** A cache is measured once for each this share of its limit that is written, on average. */
const OVERSHOOT = 0.02;
/** Longer than a job waits in a queue. */
const JOB_LIFETIME_MS = 30 * 86_400_000;

/** A number of entries and their size. */
export interface CacheUsage {
  readonly entries: number;
  readonly bytes: number;
}

interface Entry {
  readonly path: string;
  readonly bytes: number;
  readonly usedMs: number;
}

/** The size to which the cache is kept: `BIRUNI_CACHE_LIMIT`, or 2 GB. */
export function cacheLimitBytes(): number {
  const variable = "BIRUNI_CACHE_LIMIT";
  const text = Deno.permissions.querySync({ name: "env", variable }).state === "granted" && Deno.env.get(variable);
  return text ? parseByteSize(text, variable) : DEFAULT_LIMIT_BYTES;
}

/** What a cache holds. */
export function cacheUsage(dir: string): CacheUsage {
  return usageOf(entriesOf(dir));
}

/** Removes the entries that were used longest ago until the rest fit in `maxBytes`, and what killed runs left. */
export async function pruneCache(dir: string, maxBytes: number): Promise<{ removed: CacheUsage; kept: CacheUsage }> {
  const newestFirst = entriesOf(dir).sort((a, b) => b.usedMs - a.usedMs);
  let total = 0;
  // An entry that damage has emptied has no size, and still goes.
  const fits = ({ bytes }: Entry): boolean => (total += bytes) <= maxBytes && bytes > 0;
  const { kept = [], removed = [] } = Object.groupBy(newestFirst, (entry) => fits(entry) ? "kept" : "removed");
  for (const { path } of removed) remove(path);
  for (const folder of entryFoldersOf(dir)) await removeStaleDrafts(folder);
  for (const job of namesIn(join(dir, JOBS_FOLDER), /^biruni-[-0-9a-f]{36}$/, "isDirectory")) {
    if (Date.now() - Number(statIfPresent(job)?.mtime) > JOB_LIFETIME_MS) remove(job, { recursive: true });
  }
  return { removed: usageOf(removed), kept: usageOf(kept) };
}

/**
 * Keeps a cache near its limit after a run, and gives any warning. Measuring it takes a look at every entry, so a run
 * does that with a chance in proportion to what it wrote. Runs then need no shared count, and no lock.
 */
export async function keepWithinLimit(cache: Cache): Promise<string[]> {
  const limit = cacheLimitBytes();
  if (cache.bytesWritten < Math.random() * OVERSHOOT * limit) return [];
  await pruneCache(cache.dir, limit);
  if (cache.bytesWritten <= limit) return [];
  return [`This run's results do not fit in the cache's ${formatByteSize(limit)}. Raise BIRUNI_CACHE_LIMIT.`];
}

function usageOf(entries: readonly Entry[]): CacheUsage {
  return { entries: entries.length, bytes: entries.reduce((sum, { bytes }) => sum + bytes, 0) };
}

function entriesOf(dir: string): Entry[] {
  if (statIfPresent(dir)?.isDirectory === false) {
    throw new InputError(`${dir} is a file, not a cache folder. Choose another with --cache-dir.`);
  }
  const name = new RegExp(`^[0-9a-f]{62}\\${ENTRY_ENDING}$`);
  return entryFoldersOf(dir).flatMap((folder) => namesIn(folder, name, "isFile")).flatMap((path) => {
    const info = statIfPresent(path);
    return info ? [{ path, bytes: info.size, usedMs: Number(info.mtime) }] : [];
  });
}

function entryFoldersOf(dir: string): string[] {
  return namesIn(join(dir, ENTRIES_FOLDER), /^[0-9a-f]{2}$/, "isDirectory");
}

function namesIn(folder: string, pattern: RegExp, kind: "isFile" | "isDirectory"): string[] {
  try {
    const found = [...Deno.readDirSync(folder)].filter((entry) => entry[kind] && pattern.test(entry.name));
    return found.map(({ name }) => join(folder, name));
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return [];
    throw new InputError(`${folder} cannot be read (${systemCause(error)}). Check its permissions.`);
  }
}

function remove(path: string, options?: Deno.RemoveOptions): void {
  try {
    Deno.removeSync(path, options);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return;
    throw new InputError(`${path} cannot be removed (${systemCause(error)}). Check the cache's permissions.`);
  }
}
