// The everyday formats, through sharp. No other decoder needs native code.
import { checkPixelCount, type DecodedImage } from "./decoded_image.ts";
import { withoutAlpha } from "./raster.ts";

/** Decodes a JPEG, PNG, TIFF, WebP, GIF, AVIF or HEIC. `onExif` hears of its EXIF block before the pixels are ready. */
export async function decodeWithLibvips(
  bytes: Uint8Array,
  name: string,
  { isHeic, onExif }: { isHeic: boolean; onExif?: (exif: Uint8Array | undefined) => void },
): Promise<DecodedImage> {
  const { sharp } = await import("../deps/sharp.ts");
  // Stored values are what the detector needs; a colour profile would only cost time.
  const image = sharp(bytes, { failOn: "error", limitInputPixels: false, ignoreIcc: true, unlimited: isHeic });
  const { width, height, channels, depth, format, pages = 1, exif: block } = await image.metadata();
  checkPixelCount(width, height, name);
  const exif = format === "tiff" ? bytes : block?.subarray(block[0] === "E".charCodeAt(0) ? "Exif\0\0".length : 0);
  onExif?.(exif);
  if (isHeic) {
    // sharp reads the container but has no HEVC codec. libheif applies the rotation itself.
    const { decodeHeic } = await import("../deps/heic_decode.ts");
    const decoded = await decodeHeic({ buffer: bytes });
    return { raster: withoutAlpha(decoded.width, decoded.height, decoded.data), exif };
  }
  const isDeep = depth === "ushort", isGrey = channels < 3;
  const { data, info } = await image.autoOrient().removeAlpha()
    .toColourspace(isDeep ? (isGrey ? "grey16" : "rgb16") : (isGrey ? "b-w" : "srgb"))
    .raw({ depth: isDeep ? "ushort" : "uchar" }).toBuffer({ resolveWithObject: true });
  const count = info.width * info.height * info.channels;
  const samples = isDeep
    ? new Uint16Array(data.buffer, data.byteOffset, count)
    : new Uint8Array(data.buffer, data.byteOffset, count);
  const raster = { width: info.width, height: info.height, channels: isGrey ? 1 : 3, data: samples } as const;
  const remedy = format === "gif" ? " To measure more, give --every." : "";
  const notes = [`The file has ${pages} pictures, and the first is measured.${remedy}`];
  return { raster, exif, ...pages > 1 && format !== "heif" && { notes } };
}
