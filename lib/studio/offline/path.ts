// Stands in for node:path. The files of a page have names, but lie in no folder.

/** A name without the folders before it. */
export function basename(path: string, ending = ""): string {
  const name = path.slice(path.lastIndexOf("/") + 1);
  return name.endsWith(ending) ? name.slice(0, name.length - ending.length) : name;
}

/** The ending of a name, with its dot. */
export function extname(path: string): string {
  return /.(\.[^.]*)$/.exec(basename(path))?.[1] ?? "";
}

/** The folders before a name. */
export function dirname(path: string): string {
  return path.includes("/") ? path.slice(0, path.lastIndexOf("/")) : ".";
}

/** Folders and a name as one path. */
export function join(...parts: string[]): string {
  return parts.filter((part) => part !== "" && part !== ".").join("/");
}

/** A page has no working folder to start from. */
export const resolve = join;

/** The parts of a path. */
export function parse(path: string): { dir: string; name: string; ext: string } {
  return { dir: dirname(path), name: basename(path, extname(path)), ext: extname(path) };
}
