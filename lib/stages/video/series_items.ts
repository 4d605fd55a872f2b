import { isVideo } from "../../image/video/extensions.ts";
import type { FileItem } from "../../pipeline/stage.ts";
import type * as Items from "./items.ts";

/** The items of files among which is a video. Otherwise each file is just itself. */
export async function seriesItemsOf(
  paths: readonly string[],
  options: unknown,
  setting: { baseDir: string },
): Promise<FileItem[] | undefined> {
  if (!paths.some(isVideo)) return undefined;
  // A computed address, so that neither the usual run nor the studio's page holds the code that needs FFmpeg.
  const { itemsOf }: typeof Items = await import(new URL("./items.ts", import.meta.url).href);
  return await itemsOf(paths, options, setting);
}
