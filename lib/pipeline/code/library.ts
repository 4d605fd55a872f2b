// Which Biruni this is. A package was made into JavaScript, so it carries the answers of the clone that it was built from.
import { sha256 } from "../../io/hash.ts";
import { sourceAt, Sources } from "./sources.ts";

/** The address of the folder that holds `mod.ts`. */
export const ROOT: string = new URL("../../../", import.meta.url).href;
/** Where a package keeps its {@link BuiltFrom}. */
export const BUILT_FROM = "built_from.json";

const PACKAGE = /"npm:((?:@[\w.-]+\/)?[\w.-]+)@(\d[\w.-]*)/g;
const IS_SOURCE = /\.(ts|json|css|html)$/;
/** A server lists no folders, so the source behind a URL is what these import: the library and its joint fit. */
const ENTRIES = ["mod.ts", "lib/stages/joint.ts", "lib/stages/series/survey.ts", "lib/stages/series/stitch.ts"];

/** What a result records of the library. */
export interface Library {
  /** The hash of all its source. */
  readonly sha256: string;
  /** The version of each npm package that it names. */
  readonly packages: Readonly<Record<string, string>>;
}

/** That, with {@link hashOfModule} for each file that holds a stage, by its path. */
export interface BuiltFrom extends Library {
  readonly modules: Readonly<Record<string, string>>;
}

// Kept for the life of the process, as the code itself is.
const sources = new Sources();
let library: Promise<Library> | undefined, builtFrom: Promise<BuiltFrom | undefined> | undefined;

/** The library that is running. */
export function thisLibrary(): Promise<Library> {
  return library ??= recordOfBuild().then(async (built) => built ?? await libraryOf(await allSources()));
}

/** The hash of one of the library's files, and of all that it imports. */
export async function hashOfModule(url: string): Promise<string> {
  const built = await recordOfBuild();
  if (built) return built.modules[url.slice(ROOT.length).replace(/\.js$/, ".ts")] ?? built.sha256;
  return await sha256([...(await sources.reachedFrom(url)).values()].join("\0"));
}

/** Whether an address is that of a file of this Biruni, or the entry of another copy. */
export async function isOfBiruni(url: string): Promise<boolean> {
  if (url.startsWith(`${ROOT}lib/`) || url.startsWith(`${ROOT}data/`)) return true;
  const ending = /\/mod(\.[jt]s)$/.exec(url)?.[1];
  return ending !== undefined && await sourceAt(new URL(`lib/pipeline/lineage${ending}`, url).href) !== undefined;
}

function recordOfBuild(): Promise<BuiltFrom | undefined> {
  return builtFrom ??= import.meta.url.endsWith(".ts")
    ? Promise.resolve(undefined)
    : sourceAt(ROOT + BUILT_FROM).then((text) => text && JSON.parse(text));
}

async function libraryOf(texts: ReadonlyMap<string, string>): Promise<Library> {
  const files = [...texts].map(([url, text]) => [url.slice(ROOT.length), text]).sort(([a], [b]) => a < b ? -1 : 1);
  const named = files.filter(([path]) => path.startsWith("lib/deps/")).flatMap((
    [, text],
  ) => [...text.matchAll(PACKAGE)]);
  const packages = Object.fromEntries(named.map(([, name, version]) => [name, version]));
  return { sha256: await sha256(files.flat().join("\0")), packages };
}

async function allSources(): Promise<Map<string, string>> {
  const texts = new Map<string, string>();
  try {
    for (const url of [`${ROOT}mod.ts`, ...filesUnder(`${ROOT}lib/`), ...filesUnder(`${ROOT}data/`)]) {
      texts.set(url, await sourceAt(url) ?? "");
    }
  } catch {
    for (const entry of ENTRIES) {
      for (const [url, text] of await sources.reachedFrom(ROOT + entry)) texts.set(url, text);
    }
  }
  return texts;
}

function filesUnder(folder: string): string[] {
  return [...Deno.readDirSync(new URL(folder))].filter(({ name }) => !name.startsWith(".")).flatMap((
    { name, isDirectory },
  ) => isDirectory ? filesUnder(`${folder}${name}/`) : IS_SOURCE.test(name) ? [folder + name] : []);
}
