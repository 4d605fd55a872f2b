import { join } from "node:path";
import { type OutputFile, writeAtomically } from "../io/files.ts";
import { sha256 } from "../io/hash.ts";
import { messageOf } from "../io/input_error.ts";
import { decodeValue, encodeValue } from "./encoding.ts";

/** All that a step produced. */
export interface Product {
  /** Its output. */
  readonly value: unknown;
  /** The files that it asked for. */
  readonly files: readonly OutputFile[];
}

/** A product as the cache holds it, or why it cannot be held. */
export type EncodedProduct = Uint8Array | { readonly fault: string };

/** Makes a product ready for {@link Cache.put}. */
export function entryOf(product: Product): EncodedProduct {
  try {
    return encodeValue(product);
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

/** The folder of the entries, inside the cache. */
export const ENTRIES_FOLDER = "v1";
/** The folder in which runs on a cluster keep their scripts and logs, inside the cache. */
export const JOBS_FOLDER = "jobs";
/** The ending of an entry, by which a clean-up tells it from anyone else's file. */
export const ENTRY_ENDING = ".biruni";
const SEAL_BYTES = 64;
const LARGE_ENTRY_BYTES = 2 ** 25;

/**
 * Products on disk, by key. An entry appears by one rename and is sealed with a hash of its key and content, so
 * runs share a cache with no lock, and a damaged entry is only a miss.
 */
export class Cache {
  /** Why entries could not be stored, if they could not. A run goes on without them. */
  writeFault?: string;
  /** How much has been stored through this object. */
  bytesWritten = 0;

  constructor(readonly dir: string) {}

  /** The product stored under a key, if it is there and whole. */
  async get(key: string): Promise<Product | undefined> {
    const bytes = await Deno.readFile(this.#pathOf(key)).catch(() => undefined);
    if (!bytes) return undefined;
    const content = bytes.subarray(SEAL_BYTES);
    if (new TextDecoder().decode(bytes.subarray(0, SEAL_BYTES)) !== await seal(key, content)) return undefined;
    return decodeValue(content) as Product;
  }

  /** Marks an entry as just used, so that it is among the last to be pruned. */
  async touch(key: string): Promise<void> {
    await Deno.utime(this.#pathOf(key), new Date(), new Date()).catch(() => {});
  }

  /** Stores a product. */
  async put(key: string, content: EncodedProduct): Promise<void> {
    if ("fault" in content) return void (this.writeFault ??= content.fault);
    try {
      await writeAtomically([{ path: this.#pathOf(key), header: await seal(key, content), content }]);
      this.bytesWritten += SEAL_BYTES + content.length;
    } catch (error) {
      this.writeFault ??= error instanceof Error && typeof error.cause === "string"
        ? `the cache ${this.dir} cannot be written (${error.cause}). Make room, or choose another with --cache-dir.`
        : messageOf(error);
    }
  }

  #pathOf(key: string): string {
    return join(this.dir, ENTRIES_FOLDER, key.slice(0, 2), key.slice(2) + ENTRY_ENDING);
  }
}

async function seal(key: string, content: Uint8Array): Promise<string> {
  // Web Crypto hashes a copy, and node:crypto takes time to load.
  const hash = content.length < LARGE_ENTRY_BYTES
    ? await sha256(content)
    : (await import("node:crypto")).createHash("sha256").update(content).digest("hex");
  return await sha256(key + hash);
}
