// What a file is, by how it starts. The command, pipelines and the studio's page all ask here, so it imports nothing.

/** What a file is to Biruni. A `label` describes an image in another file, and a `set` was saved by the studio. */
export type FileKind =
  | "photo"
  | "video"
  | "label"
  | "archive"
  | "flight_log"
  | "calibration"
  | "tle"
  | "points"
  | "sidecar"
  | "set"
  | "other"
  | "unknown";

/** What is known of a file from its start. */
export interface FileIdentity {
  readonly kind: FileKind;
  /** The name of its format, where its content shows that. */
  readonly format?: string;
  /** For a format that is known and cannot be read, what to do instead. */
  readonly remedy?: string;
}

/** How much of a file {@link identify} looks at. */
export const HEAD_BYTES = 4096;

/** The usual endings of photos. An ending decides only when the content does not, as in a damaged file. */
export const PHOTO_ENDINGS: readonly string[] =
  "jpg jpeg png tif tiff webp bmp heic heif avif gif fits fit fts fz img vic jp2".split(" ");
const VIDEO_ENDING =
  /\.(mp4|mov|m4v|3g[p2]|lrv|mkv|webm|avi|m2?ts|mpe?g|vob|wmv|flv|ogv|mxf|dv|ser|h?26[45]|hevc|mjpe?g)$/i;

const AS_PHOTO = "Export it at full size as a JPEG, PNG or TIFF.", AS_VIDEO = "Export it at full size as an MP4.";

/** How each format starts, byte for character. The first that matches decides. */
// deno-fmt-ignore
const SIGNATURES: readonly (readonly [start: RegExp, kind: FileKind, format: string, remedy?: string])[] = [
  [/^\xff\xd8\xff/, "photo", "JPEG"],
  [/^\x89PNG/, "photo", "PNG"],
  [/^GIF8[79]a/, "photo", "GIF"],
  [/^RIFF....WEBP/s, "photo", "WebP"],
  // Olympus, Panasonic, Canon (CR2, CR3 and CRW), Fujifilm, Sigma, Minolta, Phase One. The others look like a TIFF.
  [/^(IIR[OS]|MMOR|IIU\0|II\*\0....CR|....ftypcrx |II....HEAPCCDR|FUJIFILM|FOVb|\0MRM|(II\*\0|MM\0\*)....IIII)/s,
    "photo", "RAW"],
  [/^(II[*+]\0|MM\0[*+])/, "photo", "TIFF"],
  [/^BM.{12}[\f(48@l|]\0\0\0/s, "photo", "BMP"],
  [/^....ftyp(.{4}){0,12}?(hei[cxms]|hev[cx])/s, "photo", "HEIC"],
  [/^....ftyp(avi[fs]|m[is]f1)/s, "photo", "AVIF"],
  [/^(....jP {2}|\xffO\xffQ)/s, "photo", "JPEG 2000"],
  [/^SIMPLE {2}=/, "photo", "FITS"],
  [/^LBLSIZE *=/, "photo", "VICAR"],
  [/^(\xff\n|....JXL )/s, "photo", "JPEG XL", AS_PHOTO],
  [/^8BPS/, "photo", "Photoshop", AS_PHOTO],
  [/^gimp xcf/, "photo", "GIMP", AS_PHOTO],
  [/^v\/1./s, "photo", "OpenEXR", AS_PHOTO],
  [/^#\?(RADIANCE|RGBE)/, "photo", "Radiance HDR", AS_PHOTO],
  [/^P[1-7Ff]\s+(#|\d|WIDTH)/, "photo", "Netpbm", AS_PHOTO],
  [/^XISF0100/, "photo", "XISF", "Save it as FITS."],
  [/^Object *= *IsisCube/i, "photo", "ISIS cube", "Convert it with isis2fits."],

  [/^....ftypM4[ABP] /s, "other", "sound"],
  [/^....RED[12]/s, "video", "REDCODE", AS_VIDEO],
  [/^(....ftyp|\0...(moov|mdat|wide|free|skip|pnot))/s, "video", "MP4 or MOV"],
  [/^.E\xdf\xa3/s, "video", "Matroska"],
  [/^RIFF....AVI/s, "video", "AVI"],
  [/^LUCAM-RECORDER/, "video", "SER"],
  // Packets of 188 bytes, which camcorders put four bytes of time before. Some of the first are padded with ones.
  [/^(?=.*(\xff\xff|\0\0))((G.{187}){3}|(....G.{187}){3})/s, "video", "MPEG transport stream"],
  [/^\0\0\0?\cA/, "video", "MPEG, H.264 or H.265 stream"],
  [/^0&\xb2u/, "video", "Windows Media"],
  [/^FLV\cA/, "video", "Flash Video"],
  [/^OggS.*theora/s, "video", "Ogg"],
  [/^YUV4MPEG2/, "video", "Y4M"],
  [/^DKIF/, "video", "IVF"],
  [/^\cF\cN\+4/, "video", "MXF"],

  [/^PK\cC\cD/, "archive", "zip"],
  [/^(Rar!|7z\xbc\xaf|\xfd7zXZ|BZh\d1AY)/, "other", "packed archive", "Unpack it."],
  [/^%PDF/, "other", "PDF", "Use the photo that is in it."],
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html)/i, "other", "HTML", "Download the file itself, and not its page."],
  [/^(RIFF....WAVE|ID3[\cB-\cD]|fLaC|OggS)/s, "other", "sound"],
  [/^.{8}\.FIT/s, "flight_log", "FIT"],
];

/** Formats of text, by what they say near their start. */
const TEXTS: readonly (readonly [RegExp, FileKind])[] = [
  [/"biruni_set"|^\s*\{\s*"photos"/, "set"],
  [/^# Saved by the studio|^file,status,radius_m/, "other"],
  [/camera_?matrix|intrinsics"?:|"fl_x"|"projection_type"|Camera\d?\.fx|^# Camera list/im, "calibration"],
  [/^\d+ (SIMPLE_|FULL_)?(PINHOLE|RADIAL|OPENCV)/m, "calibration"],
  [/^1 .{60,}\s+2 |MEAN_MOTION/m, "tle"],
  [/"(image_size|image_path|n_points)"|^\s*\{\s*"points"/, "points"],
];

/** A PDS3 label, which may start with the length of its first record, and a PDS4 one. */
const LABEL = /^.{0,2}(CCSD|NJPL)|^\s*(PDS_VERSION_ID|ODL_VERSION_ID|RECORD_TYPE)\s*=|<(\w+:)?Product_\w+/m;
/** What systems and editors leave beside photos. */
const LITTER = /(^|[\\/])(\.[^\\/]*|thumbs\.db|desktop\.ini)$|\.(aae|xmp|md)$/i;

/** Tells a file from its first {@link HEAD_BYTES}. Text that is of no other kind is taken for a flight log. */
export function identify(head: Uint8Array, name: string): FileIdentity {
  const start = String.fromCharCode(...head.subarray(0, HEAD_BYTES));
  const [, kind, format, remedy] = SIGNATURES.find(([signature]) => signature.test(start)) ?? [];
  // Motion JPEG is one photo after another, a video's thumbnail is a JPEG, and KMZ and Excel files are zip archives.
  if (format === "JPEG" && /\.mjpe?g$/i.test(name)) return { kind: "video", format: "Motion JPEG" };
  if (format === "JPEG" && /\.thm$/i.test(name)) return { kind: "other", format: "thumbnail" };
  if (format === "zip" && /\.(kmz|xlsx)$/i.test(name)) return { kind: "flight_log", format };
  if (kind) return { kind, format, ...remedy && { remedy } };
  if (head[0] === 0x1f && head[1] === 0x8b) {
    return { kind: hasPhotoEnding(name.replace(/\.gz$/i, "")) ? "photo" : "flight_log", format: "gzip" };
  }
  if (LITTER.test(name)) return { kind: "other" };
  if (LABEL.test(start)) return { kind: /\.(lblx?|xml)$/i.test(name) ? "label" : "photo", format: "PDS" };
  if (hasPhotoEnding(name)) return { kind: "photo" };
  if (VIDEO_ENDING.test(name)) return { kind: "video" };
  if (/\.crop\.json$/i.test(name)) return { kind: "sidecar" };
  // UTF-16 has a zero beside each letter, and some loggers pad their cells with zeros.
  const text = start.replace(/^(\xff\xfe|\xfe\xff|\xef\xbb\xbf)|\0/g, "");
  const controls = text.replace(/[^\cA-\cH\cN-\cZ]/g, "").length;
  if (text.length <= start.length / 20 || controls > text.length / 20) return { kind: "unknown" };
  return { kind: TEXTS.find(([pattern]) => pattern.test(text))?.[1] ?? "flight_log" };
}

/** Why a file of a known format cannot be read, and what to do; undefined for any other. */
export function refusalOf({ format, remedy }: FileIdentity, name: string): string | undefined {
  return remedy && `${name} is in the ${format} format, which Biruni cannot read. ${remedy}`;
}

function hasPhotoEnding(name: string): boolean {
  return PHOTO_ENDINGS.includes(/\.(\w+)$/.exec(name)?.[1].toLowerCase() ?? "");
}
