import { findPictures, isVideo, type PictureSearch } from "../../image/picture_files.ts";
import type { FileItem } from "../../pipeline/stage.ts";
import type * as Items from "./items.ts";
import { wantsFrames } from "./options.ts";

/** The photos or videos that some names stand for, given the options of `load`, and notes on what was left out. */
export function picturesFor(
  names: readonly string[],
  options: object,
  search: Pick<PictureSearch, "baseDir" | "recursive">,
): { files: string[]; notes: string[] } {
  return findPictures(names, { ...search, wantsFrames: wantsFrames(options), used: Object.values(options) });
}

/** Those of some files that are read frame by frame, given the options of `load`. */
export function videosAmong(paths: readonly string[], options: unknown, baseDir: string): string[] {
  return paths.filter((path) => isVideo(path, { baseDir, wantsFrames: wantsFrames(options) }));
}

/** The items of files among which is a video. Otherwise each file is just itself. */
export async function seriesItemsOf(
  paths: readonly string[],
  options: unknown,
  setting: { baseDir: string },
): Promise<FileItem[] | undefined> {
  const videos = videosAmong(paths, options, setting.baseDir);
  if (videos.length === 0) return undefined;
  // A computed address, so that neither the usual run nor the studio's page holds the code that needs FFmpeg.
  const { itemsOf }: typeof Items = await import(new URL("./items.ts", import.meta.url).href);
  return await itemsOf({ videos, photos: paths.filter((path) => !videos.includes(path)) }, options, setting);
}
