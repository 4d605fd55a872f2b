// The formats of logs that have marks of their own. Any other text is read as a table.
import { spreadSample } from "./fields.ts";
import { APRS_PACKET, readAprs } from "./formats/aprs.ts";
import { readDjiSrt, SUBTITLE_TIMES } from "./formats/dji_srt.ts";
import { readGpx } from "./formats/gpx.ts";
import { IGC_RECORD, readIgc } from "./formats/igc.ts";
import { readKml } from "./formats/kml.ts";
import { NMEA_SENTENCE, nmeaChecksumHolds, readNmea } from "./formats/nmea.ts";
import { readReadsb, READSB_TRACE } from "./formats/readsb.ts";
import { readTcx } from "./formats/tcx.ts";
import { readUkhas, UKHAS_SENTENCE, ukhasChecksumHolds } from "./formats/ukhas.ts";
import type { Track } from "./track.ts";
import type { TrackBuilder } from "./track_builder.ts";

/** A format that is told by its lines. */
export interface LineFormat {
  readonly pattern: RegExp;
  read(lines: readonly string[], builder: TrackBuilder): Track;
  /** Undefined for a line with no checksum. */
  checksumHolds?(line: string): boolean | undefined;
}

const DOCUMENTS = [
  { pattern: /<(\w+:)?(gpx|trkpt)[\s>]/, read: readGpx },
  { pattern: /<(\w+:)?(kml|Placemark)[\s>]/, read: readKml },
  { pattern: /<(\w+:)?TrainingCenterDatabase[\s>]/, read: readTcx },
  { pattern: SUBTITLE_TIMES, read: readDjiSrt },
  { pattern: READSB_TRACE, read: readReadsb },
];

const LINE_FORMATS: readonly LineFormat[] = [
  { pattern: UKHAS_SENTENCE, read: readUkhas, checksumHolds: ukhasChecksumHolds },
  { pattern: NMEA_SENTENCE, read: readNmea, checksumHolds: nmeaChecksumHolds },
  { pattern: APRS_PACKET, read: readAprs },
  { pattern: IGC_RECORD, read: readIgc },
];

/** The reader of a document that shows its format near the top. */
export function documentReaderOf(text: string): ((text: string, builder: TrackBuilder) => Track) | undefined {
  const top = text.slice(0, 10_000);
  return DOCUMENTS.find(({ pattern }) => top.search(pattern) >= 0)?.read;
}

/** The format that the most lines have, with a sample of those lines. */
export function lineFormatOf(lines: readonly string[]): LineFormat & { readonly sample: string[] } | undefined {
  const sample = spreadSample(lines, 1000);
  const [best] = LINE_FORMATS
    .map((format) => ({ ...format, sample: sample.filter((line) => line.search(format.pattern) >= 0) }))
    .sort((a, b) => b.sample.length - a.sample.length);
  return best.sample.length > 0 ? best : undefined;
}
