// The text of modules, and what they import.

const IMPORT = /\b(?:from|import)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;
/** Types leave nothing at run time, and following them would pull in most of the library. */
const TYPE_IMPORT = /^(?:import|export) type (?:\{[^}]*\}|\* as \w+) from .*/gm;

/** The text of a file or of a remote module, with the line ends of Unix; undefined if it cannot be had. */
export async function sourceAt(url: string): Promise<string | undefined> {
  try {
    // Imported, a remote text comes from Deno's own cache, and so is that of the code which runs.
    const text: string = url.startsWith("file:")
      ? Deno.readTextFileSync(new URL(url))
      : (await import(url, { with: { type: "text" } })).default;
    return text.replaceAll("\r\n", "\n");
  } catch {
    return undefined;
  }
}

/** Follows imports, reading each file once. */
export class Sources {
  readonly #files = new Map<string, Promise<{ text?: string; imports: readonly string[] }>>();

  constructor(readonly textAt: typeof sourceAt = sourceAt) {}

  /** The text of a module and of all that it imports, by address. Imports that are not `followed` are left out. */
  async reachedFrom(module: string, isFollowed?: (url: string) => Promise<boolean>): Promise<Map<string, string>> {
    const urls = new Set([module]), texts = new Map<string, string>();
    for (const url of urls) {
      const { text, imports } = await this.#read(url);
      if (text !== undefined) texts.set(url, text);
      for (const imported of imports) if (!isFollowed || await isFollowed(imported)) urls.add(imported);
    }
    return texts;
  }

  #read(url: string): Promise<{ text?: string; imports: readonly string[] }> {
    if (!this.#files.has(url)) {
      this.#files.set(url, this.textAt(url).then((text) => ({ text, imports: importsIn(text ?? "", url) })));
    }
    return this.#files.get(url)!;
  }
}

function importsIn(text: string, url: string): string[] {
  return [...text.replace(TYPE_IMPORT, "").matchAll(IMPORT)].flatMap(([, specifier]) => resolveImport(specifier, url));
}

function resolveImport(specifier: string, importer: string): string[] {
  if (/^(\.{0,2}\/|file:|https?:)/.test(specifier)) return [URL.parse(specifier, importer)?.href ?? specifier];
  if (/^\w+:/.test(specifier)) return [];
  try {
    // A bare name comes from the user's import map, and may lead to a local file.
    return [import.meta.resolve(specifier)].filter((url) => url.startsWith("file:"));
  } catch {
    return [];
  }
}
