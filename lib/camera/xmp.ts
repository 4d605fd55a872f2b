import { Buffer } from "node:buffer";
import type { Exif } from "./exif.ts";

/** JPEG, PNG and TIFF keep XMP near the start of the file, and WebP at its end. */
const SEARCHED_BYTES = 256 * 1024;

/** What an editor noted in the XMP of an image file: the lens, whether it corrected it, and what it cropped. */
export function readXmp(file: Uint8Array): Pick<Exif, "lensModel" | "isLensCorrected" | "editorCrop"> {
  const packet = packetIn(file.subarray(0, SEARCHED_BYTES)) ?? packetIn(file.subarray(-SEARCHED_BYTES));
  if (!packet) return {};
  // A property is written as an attribute or as an element.
  const property = (name: string): string | undefined =>
    new RegExp(`[\\s<]${name}(?:=["']|>)([^"'<]*)`).exec(packet)?.[1];
  const lensModel = property("aux:Lens"), profile = property("crs:LensProfileEnable");
  const isCorrected = profile === "1" || property("aux:DistortionCorrectionAlreadyApplied") === "True";
  // Adobe's "profile off" tells of a straight picture only when it began with a raw file.
  const isFromRaw = !/^$|\.(jpe?g|tiff?|heic)$/i.test(property("crs:RawFileName") ?? "");
  const [left, top, right, bottom] = ["Left", "Top", "Right", "Bottom"].map((side) =>
    Number(property(`crs:Crop${side}`))
  );
  const isCropped = property("crs:HasCrop") === "True" && property("crs:AlreadyApplied") === "True" &&
    right > left && bottom > top;
  return {
    ...lensModel && /[1-9]/.test(lensModel) && { lensModel },
    ...(isCorrected || (profile === "0" && isFromRaw)) && { isLensCorrected: isCorrected },
    ...isCropped && { editorCrop: [left, top, right, bottom] },
  };
}

function packetIn(bytes: Uint8Array): string | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), start = buffer.indexOf("<x:xmpmeta");
  if (start < 0) return undefined;
  const end = buffer.indexOf("</x:xmpmeta>", start);
  return new TextDecoder().decode(bytes.subarray(start, end < 0 ? undefined : end));
}
