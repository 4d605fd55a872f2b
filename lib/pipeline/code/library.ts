// Which Biruni this is. A package was made into JavaScript, so it carries the answers of the clone that it was built from.
import { fileURLToPath } from "node:url";
import { sha256 } from "../../io/hash.ts";
import { sourceAt, Sources } from "./sources.ts";

/** The address of the folder that holds `mod.ts`. */
export const ROOT: string = new URL("../../../", import.meta.url).href;
/** Where a package keeps its {@link BuiltFrom}. */
export const BUILT_FROM = "built_from.json";

const PACKAGE = /"npm:((?:@[\w.-]+\/)?[\w.-]+)@(\d[\w.-]*)/g;
const ENCODER = new TextEncoder(), DECODER = new TextDecoder(), CARRIAGE_RETURN = 13;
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
const sources = new Sources((url) => {
  const bytes = localFiles().get(url.slice(ROOT.length));
  return bytes ? Promise.resolve(DECODER.decode(bytes)) : sourceAt(url);
});
let local: Map<string, Uint8Array> | undefined;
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

async function libraryOf(files: ReadonlyMap<string, Uint8Array>): Promise<Library> {
  const paths = [...files.keys()].sort(), parts = paths.map((path) => files.get(path)!);
  const named = paths.filter((path) => path.startsWith("lib/deps/"))
    .flatMap((path) => [...DECODER.decode(files.get(path)).matchAll(PACKAGE)]);
  const index = ENCODER.encode(paths.map((path, i) => `${path} ${parts[i].length}\n`).join(""));
  const packages = Object.fromEntries(named.map(([, name, version]) => [name, version]));
  return { sha256: await sha256(joined([index, ...parts])), packages };
}

function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

async function allSources(): Promise<ReadonlyMap<string, Uint8Array>> {
  if (localFiles().size > 0) return localFiles();
  const files = new Map<string, Uint8Array>();
  for (const entry of ENTRIES) {
    for (const [url, text] of await sources.reachedFrom(ROOT + entry)) {
      files.set(url.slice(ROOT.length), ENCODER.encode(text));
    }
  }
  return files;
}

/** All the source by its paths, with the line ends of Unix; nothing where it is not in a folder. Every run pays for this. */
function localFiles(): ReadonlyMap<string, Uint8Array> {
  if (local) return local;
  const files = local = new Map<string, Uint8Array>();
  try {
    const root = fileURLToPath(ROOT);
    for (const path of ["mod.ts", ...filesUnder(root, "lib/"), ...filesUnder(root, "data/")]) {
      const bytes = Deno.readFileSync(root + path);
      const isOfWindows = bytes[bytes.length - 2] === CARRIAGE_RETURN;
      files.set(path, isOfWindows ? bytes.filter((byte) => byte !== CARRIAGE_RETURN) : bytes);
    }
  } catch {
    files.clear();
  }
  return files;
}

function filesUnder(root: string, folder: string): string[] {
  return [...Deno.readDirSync(root + folder)].filter(({ name }) => !name.startsWith(".")).flatMap((
    { name, isDirectory },
  ) => isDirectory ? filesUnder(root, `${folder}${name}/`) : IS_SOURCE.test(name) ? [folder + name] : []);
}
