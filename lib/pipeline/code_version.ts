import { sha256 } from "../io/hash.ts";
import { VERSION } from "../io/version.ts";
import { encodeValue } from "./encoding.ts";
import type { Stage } from "./stage.ts";

const IMPORT = /\b(?:from|import)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;
/** Types leave nothing at run time, and following them would pull in most of the library. */
const TYPE_IMPORT = /^(?:import|export) type \{[^}]*\} from .*/gm;
const LIBRARY_ROOT = new URL("../../", import.meta.url).href;
const DECODER = new TextDecoder();

interface Source {
  /** Its bytes, or its address when it is not a local file. */
  readonly content: Uint8Array | string;
  readonly imports: readonly string[];
}

/** Hashes of stages' code, reading each source file once. */
export class CodeVersions {
  readonly #stages = new Map<Stage, Promise<string>>();
  readonly #sources = new Map<string, Source>();

  /** A hash of the stage's file and every local file that it imports. Remote modules enter by their address. */
  of(stage: Stage): Promise<string> {
    if (!this.#stages.has(stage)) this.#stages.set(stage, this.#hash(stage));
    return this.#stages.get(stage)!;
  }

  async #hash({ name, version, module, run }: Stage): Promise<string> {
    const urls = new Set(module ? [module] : []);
    for (const url of urls) this.#read(url).imports.forEach((imported) => urls.add(imported));
    const contents = [...urls].map((url) => this.#read(url).content);
    return await sha256(encodeValue([VERSION, name, version, module ? "" : String(run), ...contents]));
  }

  #read(url: string): Source {
    if (!this.#sources.has(url)) {
      const bytes = localBytes(url), text = DECODER.decode(bytes).replace(TYPE_IMPORT, "");
      const imports = [...text.matchAll(IMPORT)].flatMap(([, specifier]) => resolveImport(specifier, url));
      this.#sources.set(url, { content: bytes ?? url.replace(LIBRARY_ROOT, ""), imports });
    }
    return this.#sources.get(url)!;
  }
}

function localBytes(url: string): Uint8Array | undefined {
  try {
    return url.startsWith("file:") ? Deno.readFileSync(new URL(url)) : undefined;
  } catch {
    return undefined;
  }
}

function resolveImport(specifier: string, importer: string): string[] {
  if (/^(\.{0,2}\/|file:|https?:)/.test(specifier)) return [URL.parse(specifier, importer)?.href ?? specifier];
  if (/^\w+:/.test(specifier)) return [];
  try {
    // A bare name comes from the user's import map, and may lead to a local file.
    return [import.meta.resolve(specifier)];
  } catch {
    return [];
  }
}
