// Most RAW files are TIFFs whose first picture is a small preview, which any TIFF reader would take for the photo.
import { identify } from "../io/file_kind.ts";

const SUBFILE_TYPE = 254, COMPRESSION = 259, PHOTOMETRIC = 262, SUB_DIRECTORIES = 330;
/** CFARepeatPatternDim, CFAPattern and DNGVersion. */
const RAW_TAGS = [33421, 33422, 50706];
/** A colour filter array, and DNG's linear raw. */
const RAW_PHOTOMETRICS = [32803, 34892];
/** The makers' own codes: Sony, Samsung, Nikon, Kodak and Pentax. */
const RAW_COMPRESSIONS = [32767, 32769, 32770, 32772, 34713, 65000, 65535];
const MOST_DIRECTORIES = 32;

/** Whether a file is a camera's RAW, of any maker. */
export function isCameraRaw(bytes: Uint8Array): boolean {
  return identify(bytes, "").format === "RAW" ||
    directoriesOf(bytes).some((tags) =>
      RAW_TAGS.some((tag) => tags.has(tag)) || RAW_PHOTOMETRICS.includes(tags.get(PHOTOMETRIC)!) ||
      RAW_COMPRESSIONS.includes(tags.get(COMPRESSION)!)
    );
}

/** Whether a file is a TIFF whose first picture says that it is a reduced copy of another. */
export function startsWithPreview(bytes: Uint8Array): boolean {
  return ((directoriesOf(bytes)[0]?.get(SUBFILE_TYPE) ?? 0) & 1) === 1;
}

/** The first number of each tag, for each directory of a TIFF, nested ones too. None for another file. */
function directoriesOf(bytes: Uint8Array): Map<number, number>[] {
  const magic = String.fromCharCode(...bytes.subarray(0, 4)), isLittle = magic === "II*\0";
  if (!isLittle && magic !== "MM\0*") return [];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const short = (at: number): number => at + 2 <= bytes.length ? view.getUint16(at, isLittle) : 0;
  const long = (at: number): number => at + 4 <= bytes.length ? view.getUint32(at, isLittle) : 0;
  const starts = [long(4)], directories: Map<number, number>[] = [];
  for (const start of starts) {
    if (start === 0 || directories.length === MOST_DIRECTORIES) continue;
    const tags = new Map<number, number>(), end = start + 2 + 12 * short(start);
    for (let at = start + 2; at < end; at += 12) {
      const tag = short(at), count = Math.min(long(at + 4), MOST_DIRECTORIES), isShort = short(at + 2) === 3;
      tags.set(tag, isShort ? short(at + 8) : long(at + 8));
      if (tag !== SUB_DIRECTORIES) continue;
      starts.push(...Array.from({ length: count }, (_, i) => long(count === 1 ? at + 8 : long(at + 8) + 4 * i)));
    }
    directories.push(tags);
    starts.push(long(end));
  }
  return directories;
}
