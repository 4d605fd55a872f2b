import { delimiter, join } from "node:path";
import { DATA_SETS } from "../../data/data_sets.ts";
import { download } from "./download.ts";
import { statIfPresent, writeAtomically } from "./files.ts";
import { sha256 } from "./hash.ts";
import { InputError, suggest } from "./input_error.ts";
import { userDataDir } from "./user_folders.ts";

/** One file of a data set. */
export interface DataFile {
  /** Its place under a data folder, with `/` between the parts. */
  readonly path: string;
  /** Where it is fetched from. */
  readonly url: string;
  /** What it must hash to. */
  readonly sha256: string;
}

/** Files that no package ships, fetched on request. */
export interface DataSet {
  /** The name for `biruni data get`. */
  readonly name: string;
  /** What it is, and who made it. */
  readonly summary: string;
  /** Its files. */
  readonly files: readonly DataFile[];
}

/** The folders in which data is looked for: those listed in `BIRUNI_DATA`, then the user's own. */
export function dataFolders(): string[] {
  return [...(Deno.env.get("BIRUNI_DATA")?.split(delimiter).filter(Boolean) ?? []), userDataDir()];
}

/** Where a data file is on this machine, if it is. */
export function findDataFile(path: string): string | undefined {
  return dataFolders().map((folder) => join(folder, path)).find(statIfPresent);
}

/** Where a data file is on this machine, or an error that names the command that brings it. */
export function requireDataFile(path: string): string {
  const found = findDataFile(path);
  if (found) return found;
  throw new InputError(`${path} is not in ${dataFolders().join(" or ")}. Run: biruni data get ${setOf(path).name}`);
}

/** Where a data file is on this machine, after fetching it if need be. */
export async function obtainDataFile(path: string): Promise<string> {
  return findDataFile(path) ?? await fetchDataFile(setOf(path).files.find((file) => file.path === path)!);
}

/**
 * Fetches a file into the first data folder, checks its hash, and returns where it is.
 * `BIRUNI_DATA_MIRROR` names a server that holds every file under its `path`.
 */
export async function fetchDataFile(file: DataFile): Promise<string> {
  const mirror = Deno.env.get("BIRUNI_DATA_MIRROR")?.replace(/\/$/, "");
  const url = mirror ? `${mirror}/${encodeURI(file.path)}` : file.url;
  const path = join(dataFolders()[0], file.path);
  const content = await download(url, { remedy: `Try again, or save it as ${path}.` });
  if (await sha256(content) !== file.sha256) {
    throw new InputError(`${url} is not the expected file: its SHA-256 differs. Nothing was saved. Try again later.`);
  }
  await writeAtomically([{ path, content }]);
  return path;
}

function setOf(path: string): DataSet {
  const set = DATA_SETS.find(({ files }) => files.some((file) => file.path === path));
  if (set) return set;
  const known = DATA_SETS.flatMap(({ files }) => files.map((file) => file.path));
  throw new InputError(`${path} is in no data folder and no data set. ${suggest(path, known)}`);
}
