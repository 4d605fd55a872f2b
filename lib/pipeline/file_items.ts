import { extname } from "node:path";
import { distinctStems } from "../io/distinct_stems.ts";
import type { FileItem } from "./stage.ts";

/** What to call an item in reports: `a.jpg`, or `a.mp4 at 12s`. */
export function labelOf({ path, part }: FileItem): string {
  return part === undefined ? path : `${path} at ${part}`;
}

/** A name for each item that no other has, for the files that are made from it: `a`, or `a-12s`. */
export function stemsOf(items: readonly FileItem[]): string[] {
  return distinctStems(items.map(({ path, part }) => {
    const ending = extname(path);
    return part === undefined ? path : `${path.slice(0, path.length - ending.length)}-${part}${ending || "."}`;
  }));
}
