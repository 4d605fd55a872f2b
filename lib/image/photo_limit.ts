import { identify } from "../io/file_kind.ts";
import { MAX_FILE_BYTES } from "../io/files.ts";
import { checkFitsSize } from "../io/fits/file.ts";
import type { SizeLimit } from "../io/size_limit.ts";

const PHOTO_LIMIT: SizeLimit = { of: "a photo", bytes: Math.floor(MAX_FILE_BYTES / 1e6) * 1e6, remedy: "Reduce it." };

/** The limit on the bytes of a picture's file, from its start. One whose header shows it to be too large throws. */
export function photoLimit(head: Uint8Array, name: string): SizeLimit | undefined {
  const { kind, format } = identify(head, name);
  if (format === "FITS") checkFitsSize(head, name);
  // A video is never read whole, and nor is a file that may be one.
  return kind === "photo" && format !== "GIF" ? PHOTO_LIMIT : undefined;
}
