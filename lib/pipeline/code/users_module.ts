// A user's stage imports Biruni by the name of its package. Deno knows that name only where the package is a dependency,
// and cannot be taught it once it has started. Elsewhere a copy of the stage is loaded, with the address written in.
import config from "../../../deno.json" with { type: "json" };
import { messageOf } from "../../io/input_error.ts";
import { noteCopy } from "../user_code.ts";
import { ROOT } from "./library.ts";
import { sourceAt, Sources } from "./sources.ts";

const SPECIFIER = /(?<=\b(?:from|import)\s*\(?\s*["'])[^"'\n]+/g;
const ENTRIES: Readonly<Record<string, string>> = config.exports;

const copies = new Map<string, Promise<string>>();

/** Imports a module of the user's. */
export async function importUsersModule(url: string): Promise<Record<string, unknown>> {
  try {
    return await import(await copies.get(url) ?? url);
  } catch (error) {
    if (copies.has(url) || !messageOf(error).includes(config.name)) throw error;
    return await import(await addressFor(url, []));
  }
}

/** The address of a copy of a module, if it leads to an import of Biruni by name; otherwise its own. */
async function addressFor(url: string, importers: readonly string[]): Promise<string> {
  const reached = await new Sources().reachedFrom(url, (next) => Promise.resolve(!next.startsWith(`${ROOT}lib/`)));
  const namesBiruni = (text: string): boolean => text.match(SPECIFIER)?.some(entryNamed) ?? false;
  if (importers.includes(url) || ![...reached.values()].some(namesBiruni)) return url;
  if (!copies.has(url)) copies.set(url, copyOf(url, [...importers, url]));
  return await copies.get(url)!;
}

async function copyOf(url: string, importers: readonly string[]): Promise<string> {
  const text = (await sourceAt(url))!, addresses = new Map<string, string>();
  for (const specifier of text.match(SPECIFIER) ?? []) {
    const isRelative = /^\.{0,2}\//.test(specifier);
    const address = isRelative ? await addressFor(new URL(specifier, url).href, importers) : entryNamed(specifier);
    addresses.set(specifier, address?.replaceAll("'", "%27") ?? specifier);
  }
  const source = text.replace(SPECIFIER, (specifier) => addresses.get(specifier)!)
    .replaceAll("import.meta.url", () => JSON.stringify(url));
  const copy = URL.createObjectURL(new Blob([source], { type: "application/typescript" }));
  noteCopy(copy, url);
  return copy;
}

function entryNamed(specifier: string): string | undefined {
  const path = specifier.startsWith(config.name) ? ENTRIES[`.${specifier.slice(config.name.length)}`] : undefined;
  return path && new URL(path, ROOT).href;
}
