import { identify } from "../io/file_kind.ts";
import { MAX_FILE_BYTES } from "../io/files.ts";
import { checkFitsSize } from "../io/fits/file.ts";
import type { SizeLimit } from "../io/size_limit.ts";
import { checkPixelCount } from "./decoded_image.ts";

const PHOTO_LIMIT: SizeLimit = { of: "a photo", bytes: Math.floor(MAX_FILE_BYTES / 1e6) * 1e6, remedy: "Reduce it." };

/** The limit on the bytes of a picture's file, from its start. One whose header shows it to be too large throws. */
export function photoLimit(head: Uint8Array, name: string): SizeLimit | undefined {
  const { kind, format } = identify(head, name);
  if (format === "FITS") checkFitsSize(head, name);
  const [width, height] = statedSize(head, format);
  if (width && height) checkPixelCount(width, height, name);
  // A video is never read whole, and nor is a file that may be one.
  return kind === "photo" && format !== "GIF" ? PHOTO_LIMIT : undefined;
}

/** The size of a picture, in the other formats whose files are large and state it at their start. */
function statedSize(head: Uint8Array, format?: string): number[] {
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  if (format === "PNG") return [view.getUint32(16), view.getUint32(20)];
  if (format === "BMP") return [view.getInt32(18, true), Math.abs(view.getInt32(22, true))];
  const keywords = format === "VICAR" ? ["NS", "NL"] : format === "PDS" ? ["LINE_SAMPLES", "LINES"] : [];
  return keywords.map((keyword) =>
    Number(new RegExp(`\\s${keyword} *= *(\\d+)`).exec(new TextDecoder().decode(head))?.[1])
  );
}
