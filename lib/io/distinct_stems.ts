import { basename, extname } from "node:path";

/**
 * A name for each path that no other has, in any case of letters, for the files that are made from it. It is the stem
 * where that will do. Where not, it has the folders that tell the two apart, then the ending, then a number.
 */
export function distinctStems(paths: readonly string[]): string[] {
  const names = paths.map((path) => basename(path, extname(path)));
  for (const group of clashesIn(names)) {
    const folders = group.map((index) => paths[index].split(/[\\/]/).slice(0, -1).filter((name) => /[^.]/.test(name)));
    let shared = 0;
    while (folders.every((parts) => shared < parts.length && parts[shared] === folders[0][shared])) shared++;
    group.forEach((index, at) => names[index] = [...folders[at].slice(shared), names[index]].join("-"));
  }
  for (const index of clashesIn(names).flat()) names[index] += extname(paths[index]).replace(".", "-");
  for (let groups = clashesIn(names); groups.length > 0; groups = clashesIn(names)) {
    for (const group of groups) group.forEach((index, at) => names[index] += `-${at + 1}`);
  }
  return names;
}

function clashesIn(names: readonly string[]): number[][] {
  const groups = Map.groupBy(names.keys(), (index) => names[index].normalize().toLowerCase());
  return [...groups.values()].filter((group) => group.length > 1);
}
