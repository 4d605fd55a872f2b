import type { AttachmentName } from "../protocol.ts";

/** What a file is to the studio. */
export type FileKind = "photo" | "video" | "archive" | "set" | "points" | "sidecar" | "other" | AttachmentName;

const BY_ENDING: readonly (readonly [RegExp, FileKind])[] = [
  [/^\.|^(thumbs\.db|desktop\.ini)$|\.(aae|xmp|lbl|lrv|thm|html?|md|pdf)$/i, "other"],
  [/\.(jpe?g|png|hei[cf]|avif|webp|gif|bmp|tiff?|fits|fts|fz|img|vic)$/i, "photo"],
  [/\.(mp4|mov|m4v|webm|mkv|avi)$/i, "video"],
  [/\.zip$/i, "archive"],
  [/\.crop\.json$/i, "sidecar"],
  [/\.(kmz|xlsx)$/i, "flight_log"],
];

const BY_CONTENT: readonly (readonly [RegExp, FileKind])[] = [
  [/"biruni_set"|^\s*\{\s*"photos"/, "set"],
  [/^# Saved by the studio|^file,status,radius_m/, "other"],
  [
    /camera_?matrix|intrinsics"?:|"fl_x"|Camera\d?\.fx|^# Camera list|^\d+ (SIMPLE_|FULL_)?(PINHOLE|RADIAL|OPENCV)/im,
    "calibration",
  ],
  [/^1 .{60,}\s+2 |MEAN_MOTION/m, "tle"],
  [/"(image_size|image_path|n_points)"|^\s*\{\s*"points"/, "points"],
];

const SNIFFED_BYTES = 4096;

/** Tells a file by its ending, or else by how it starts. Any other text is taken for a log, and all else for a photo. */
export async function kindOf(file: File): Promise<FileKind> {
  const named = BY_ENDING.find(([ending]) => ending.test(file.name))?.[1];
  if (named) return named;
  const head = await textOf(file.slice(0, SNIFFED_BYTES));
  if (head.includes("\0") || /^(SIMPLE {2}=|LBLSIZE)/.test(head)) return "photo";
  return BY_CONTENT.find(([pattern]) => pattern.test(head))?.[1] ?? "flight_log";
}

/** The text of a file in UTF-8, or in UTF-16 as Windows saves it. */
export async function textOf(file: Blob): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer()), mark = bytes[0] << 8 | bytes[1];
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes);
}
