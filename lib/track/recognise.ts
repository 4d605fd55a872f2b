import { isInputError } from "../io/input_error.ts";
import { gzipHead, isGzip, isZip } from "./formats/archive.ts";
import { isFit } from "./formats/fit.ts";
import { logText } from "./log_text.ts";
import { delimitedSheet } from "./table/delimited.ts";
import { HEADINGS, namesAltitude } from "./table/headings.ts";
import { labelledSheet } from "./table/labelled.ts";
import { LIKE_A_TIME } from "./table/row_shapes.ts";
import { wordsOf } from "./table/sheet.ts";
import { documentReaderOf, lineFormatOf } from "./text_formats.ts";
import { hasLogEnding } from "./track.ts";

const HEAD_BYTES = 2 ** 16;
/** A label in the text header of an image may look like a logger's. */
const IMAGE_HEADER = /^(SIMPLE {2}=|LBLSIZE|P[1-7]\s|.{0,80}(PDS_VERSION_ID|CCSD3ZF|NJPL1I))/s;

/** Whether a file is a flight log, by its first 64 kB. It may still lack what it needs, which reading it will say. */
export function isFlightLog(bytes: Uint8Array): boolean {
  if (isZip(bytes)) return isZipOfLog(bytes);
  const head = (isGzip(bytes) ? gzipHead(bytes) : bytes).subarray(0, HEAD_BYTES);
  try {
    return isFit(head) || isLogText(logText(head, ""));
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}

/** A zip names each file 30 bytes after a mark. Only the first is sure to be within the head. */
function isZipOfLog(head: Uint8Array): boolean {
  const text = new TextDecoder("windows-1252").decode(head.subarray(0, HEAD_BYTES));
  const names = text.split("PK\x03\x04").slice(1).map((entry) => entry.slice(26, 26 + entry.charCodeAt(22)))
    .filter((name) => !name.endsWith("/") && !name.startsWith("__MACOSX"));
  return names.some((name) => /\.kml$/i.test(name)) || (names.length === 1 && hasLogEnding(names[0]));
}

function isLogText(text: string): boolean {
  if (IMAGE_HEADER.test(text)) return false;
  if (documentReaderOf(text)) return true;
  if (/^\s*[[{]\s*["'[{]/.test(text)) {
    const keys = [...text.matchAll(/["']([^"'\n]{1,40})["']\s*:/g)].map(([, key]) => wordsOf(key));
    const hasHeights = keys.some(namesAltitude) && !keys.includes(" radius m ");
    return hasHeights && keys.some(namesTime) || /\[\s*\[\s*\d{10}[.,]/.test(text);
  }
  const lines = text.split("\n");
  if (lineFormatOf(lines) || labelledSheet(lines)?.header?.map(wordsOf).some(namesTime)) return true;
  const table = delimitedSheet(lines, {}), header = table.header?.map(wordsOf) ?? [];
  if (header.includes(" radius m ")) return false;
  if (table.namesAltitude && header.some(namesTime)) return true;
  const rows = lines.map(table.cellsOf).filter((cells) => cells.some(Boolean));
  const isFix = (cells: readonly string[]): boolean =>
    cells.some((cell) => LIKE_A_TIME.test(cell) || /^\d{6}\.\d\d?$/.test(cell)) &&
    cells.some((cell) => /^-?\d{1,6}([.,]\d+)? ?(m|ft)?$/.test(cell));
  return rows.length > 1 && 3 * rows.filter(isFix).length > rows.length;
}

function namesTime(words: string): boolean {
  return [HEADINGS.time, HEADINGS.date, HEADINGS.elapsed, HEADINGS.duration].some((pattern) => pattern.test(words));
}
