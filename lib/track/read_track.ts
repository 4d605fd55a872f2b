import { InputError, isInputError } from "../io/input_error.ts";
import { checkTextSize, decodeText } from "../io/text.ts";
import { spreadSample } from "./fields.ts";
import { APRS_PACKET, readAprs } from "./formats/aprs.ts";
import { readDjiSrt, SUBTITLE_TIMES } from "./formats/dji_srt.ts";
import { readGpx } from "./formats/gpx.ts";
import { IGC_RECORD, readIgc } from "./formats/igc.ts";
import { readKml } from "./formats/kml.ts";
import { NMEA_SENTENCE, readNmea } from "./formats/nmea.ts";
import { readUkhas, UKHAS_SENTENCE } from "./formats/ukhas.ts";
import { delimitedSheet } from "./table/delimited.ts";
import { jsonSheet, labelledSheet } from "./table/labelled.ts";
import { readSheet } from "./table/read_sheet.ts";
import type { Track, TrackOptions } from "./track.ts";
import { TrackBuilder } from "./track_builder.ts";

/** A million lines take about 0.7 GB to read, and V8 has four. */
const MAX_LINES = 5_000_000;

/** Under half of the bytes of a binary file are printable. */
const LEAST_PRINTABLE_SHARE = 0.7;

/** The formats that are told by their lines. */
const LINE_FORMATS = [
  { pattern: UKHAS_SENTENCE, read: readUkhas },
  { pattern: NMEA_SENTENCE, read: readNmea },
  { pattern: APRS_PACKET, read: readAprs },
  { pattern: IGC_RECORD, read: readIgc },
];

/** Reads a flight log of any format, told by its content. `name` is for messages. */
export async function readTrack(bytes: Uint8Array, name: string, options: TrackOptions = {}): Promise<Track> {
  const isArchive = ["80,75,3", "31,139,8"].includes(bytes.subarray(0, 3).join());
  const text = textOf(isArchive ? (await import("./formats/archive.ts")).unpackLog(bytes, name) : bytes, name);
  const builder = new TrackBuilder(name, options), top = text.slice(0, 10_000);
  if (/<(\w+:)?(gpx|trkpt)[\s>]/.test(top)) return readGpx(text, builder);
  if (/<(\w+:)?(kml|Placemark)[\s>]/.test(top)) return readKml(text, builder);
  if (top.search(SUBTITLE_TIMES) >= 0) return readDjiSrt(text, builder);

  const lines = text.split("\n", MAX_LINES + 2);
  if (lines.length > MAX_LINES + 1) {
    throw new InputError(
      `${name} has over ${MAX_LINES / 1e6} million lines, which is the limit. Keep only the flight.`,
    );
  }
  const json = jsonSheet(text, lines, name);
  if (json) return readSheet(json, builder);
  const table = delimitedSheet(lines, options);
  const sample = spreadSample(lines, 1000);
  const matches = LINE_FORMATS.map(({ pattern }) => sample.filter((line) => line.search(pattern) >= 0).length);
  const likeliest = matches.indexOf(Math.max(...matches));
  // A table of decoded packets often keeps the raw ones in a column.
  if (matches[likeliest] > 0 && !table.namesAltitude) return LINE_FORMATS[likeliest].read(lines, builder);
  return readSheet<unknown>(table.namesAltitude ? table : labelledSheet(lines) ?? table, builder);
}

/** A radio's noise, and the zeros that a card is left with when the power fails, are in no code page. */
function textOf(bytes: Uint8Array, name: string): string {
  checkTextSize(bytes.length, name);
  try {
    return decodeText(bytes, name);
  } catch (error) {
    if (!isInputError(error)) throw error;
    const text = new TextDecoder().decode(bytes).replace(/\r+\n?/g, "\n").replace(/\0+/g, "\ufffd\n");
    const top = text.slice(0, 100_000);
    if (top.replace(/[^ -~\t\n]/g, "").length > LEAST_PRINTABLE_SHARE * top.length) return text;
    throw new InputError(`${name} is not a text file. Export the flight as CSV, GPX or KML.`);
  }
}
