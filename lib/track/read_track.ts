import { checkSize, lineEndsIn } from "../io/size_limit.ts";
import { isGzip, isZip, unpackLog } from "./formats/archive.ts";
import { isFit, readFit } from "./formats/fit.ts";
import { logText } from "./log_text.ts";
import { delimitedSheet } from "./table/delimited.ts";
import { jsonSheet, labelledSheet } from "./table/labelled.ts";
import { readSheet } from "./table/read_sheet.ts";
import type { Sheet } from "./table/sheet.ts";
import { documentReaderOf, type LineFormat, lineFormatOf } from "./text_formats.ts";
import { LOG_LIMIT, type Track, type TrackOptions } from "./track.ts";
import { TrackBuilder } from "./track_builder.ts";

/** Reads a flight log of any format, told by its content. `name` is for messages. */
export async function readTrack(bytes: Uint8Array, name: string, options: TrackOptions = {}): Promise<Track> {
  const log = isGzip(bytes) || isZip(bytes) ? unpackLog(bytes, name) : bytes, builder = new TrackBuilder(name, options);
  if (log.length <= LOG_LIMIT.bytes) checkSize(name, { lines: lineEndsIn(log) }, LOG_LIMIT);
  const track = isFit(log) ? readFit(log, builder) : readText(logText(log, name), builder);
  return track.datum === "ellipsoid" ? await (await import("./datum.ts")).withGeoidRemoved(track) : track;
}

function readText(text: string, builder: TrackBuilder): Track {
  const readDocument = documentReaderOf(text);
  if (readDocument) return readDocument(text, builder);
  const lines = text.split("\n"), json = jsonSheet(text, lines, builder.name);
  if (json) return readSheet(json, builder);
  const table = delimitedSheet(lines, builder.options), format = lineFormatOf(lines);
  if (!format) return readSheet<unknown>(table.namesAltitude ? table : labelledSheet(lines) ?? table, builder);
  // A table of decoded packets often keeps the raw ones in a column. But a format's own header lines may hold commas.
  const width = table.header?.length ?? 0;
  const rows = format.sample.filter((line) => table.cellsOf(line, Infinity).length >= width - 1);
  const isTable = table.namesAltitude && width > 2 &&
    (2 * rows.length >= format.sample.length || format.sample.length < 2);
  return isTable ? readSheet(withChecksumsHonoured(table, format, builder), builder) : format.read(lines, builder);
}

/** A table without the rows whose raw packet is damaged. If most fail, a spreadsheet has rewritten them. */
function withChecksumsHonoured(
  table: Sheet,
  { checksumHolds, sample }: LineFormat & { readonly sample: string[] },
  builder: TrackBuilder,
): Sheet {
  if (!checksumHolds || 2 * sample.filter(checksumHolds).length <= sample.length) return table;
  const records = table.records.map((line) => {
    if (checksumHolds(line) !== false) return line;
    builder.drop("failed checksum");
    return "";
  });
  return { ...table, records };
}
