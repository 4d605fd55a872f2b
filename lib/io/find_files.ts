import { basename, dirname, extname, join, resolve } from "node:path";
import { asTried, statIfPresent, systemCause } from "./files.ts";
import { InputError } from "./input_error.ts";

/** Which files of a folder to take. */
export interface FileSearch {
  /** The folder that a relative path starts from. */
  readonly baseDir: string;
  /** Endings without the dot, in any case. By default every file is taken. */
  readonly extensions?: readonly string[];
  /** Whether to look in the folders below too. */
  readonly recursive?: boolean;
}

/** Whether a path stands for many files: it is a folder, or has `*` or `?` in its last part and names no file. */
export function namesManyFiles(path: string, baseDir: string): boolean {
  return statIfPresent(resolve(baseDir, path))?.isDirectory ?? /[*?]/.test(basename(path));
}

/** The files in a folder or matching a wildcard, sorted, and spelled as `path` is. Hidden files are left out. */
export function findFiles(path: string, search: FileSearch): string[] {
  if (!namesManyFiles(path, search.baseDir)) return [path];
  const isFolder = statIfPresent(resolve(search.baseDir, path))?.isDirectory;
  const extensions = search.extensions?.map((extension) => `.${extension.toLowerCase()}`);
  const wildcard = basename(path).replace(/[.+^${}()|[\]\\]/g, "\\$&").replace(/\*+/g, ".*").replaceAll("?", ".");
  const pattern = new RegExp(`^${wildcard}$`, "i");
  const wanted = (name: string): boolean =>
    isFolder ? extensions?.includes(extname(name).toLowerCase()) ?? true : pattern.test(name);

  const found: string[] = [];
  const visit = (folder: string): void => {
    if (!statIfPresent(resolve(search.baseDir, folder))?.isDirectory) return;
    for (const { name, isDirectory } of entriesOf(folder, search.baseDir)) {
      if (name.startsWith(".")) continue;
      if (!isDirectory && wanted(name)) found.push(join(folder, name));
      else if (isDirectory && search.recursive) visit(join(folder, name));
    }
  };
  visit(isFolder ? path : dirname(path));
  if (found.length > 0) return found.sort();
  const kind = isFolder && extensions ? ` of the kinds ${extensions.join(" ")}` : "";
  throw new InputError(
    `${path} has no files${kind}${
      asTried(path, resolve(search.baseDir, path))
    }. Check the path; folders below it need "recursive: true".`,
  );
}

/** The names of the folders in a folder, but for hidden ones. */
export function foldersIn(folder: string, baseDir: string): string[] {
  return entriesOf(folder, baseDir).filter(({ name, isDirectory }) => isDirectory && !name.startsWith("."))
    .map(({ name }) => name).sort();
}

function entriesOf(folder: string, baseDir: string): Deno.DirEntry[] {
  try {
    return [...Deno.readDirSync(resolve(baseDir, folder))];
  } catch (error) {
    throw new InputError(`${folder} cannot be listed (${systemCause(error)}). Check its permissions.`);
  }
}
