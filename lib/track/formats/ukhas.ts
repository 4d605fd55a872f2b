// UKHAS balloon telemetry: `$$CALLSIGN,count,time,lat,lon,altitude,...*CHECKSUM`. Teams add and move fields.
import { xorChecksum } from "../fields.ts";
import { readSheet } from "../table/read_sheet.ts";
import type { Sheet } from "../table/sheet.ts";
import type { Track } from "../track.ts";
import { severalCraftError, type TrackBuilder } from "../track_builder.ts";

/** A sentence, wherever it stands in the noise that a receiver prints. Some receivers leave the dollars out. */
export const UKHAS_SENTENCE =
  /(?:\$\$+|^(?=[^$]*\*[0-9A-F]{4}$))([\w/-]+,[^$*]*,[^$*]*,[^$*]*)(?:\*([0-9A-Fa-f]{4}|[0-9A-Fa-f]{2}))?/;

/** The track in a receiver's log of sentences. */
export function readUkhas(lines: readonly string[], builder: TrackBuilder): Track {
  const hasChecksums = lines.some((line) => UKHAS_SENTENCE.exec(line)?.[2]);
  const chosen = builder.options.callsign?.toUpperCase();
  const sentences = lines.map((line) => {
    const [, body] = sentenceIn(line);
    if (!body) return "";
    if (!hasChecksums || ukhasChecksumHolds(line)) return body;
    builder.drop("failed checksum");
    return "";
  });
  const cellsOf = (sentence: string): string[] => sentence ? sentence.split(",").map((cell) => cell.trim()) : [];
  // Each payload has its own fields.
  const byCallsign = Map.groupBy(sentences.filter(Boolean), (sentence) => sentence.split(",", 1)[0].toUpperCase());
  const callsigns = [...byCallsign].filter(([, { length }]) => length > 1).map(([callsign]) => callsign);
  if (!byCallsign.has(chosen ?? "") && callsigns.length > 1) throw severalCraftError(builder.name, callsigns);
  const sheet: Sheet = {
    format: "UKHAS",
    records: sentences,
    cellsOf,
    typical: byCallsign.get(chosen ?? "") ?? byCallsign.get(callsigns[0]) ?? sentences.filter(Boolean),
    isChecked: hasChecksums,
    convention: { altitudeKind: "geometric", unit: "m", zone: "utc", callsignAt: 0 },
  };
  return readSheet(sheet, builder);
}

/** Whether the sentence in a line has the right checksum; undefined if it has none. */
export function ukhasChecksumHolds(line: string): boolean | undefined {
  const [, body, checksum] = sentenceIn(line);
  return checksum ? parseInt(checksum, 16) === (checksum.length === 4 ? crc16(body) : xorChecksum(body)) : undefined;
}

function sentenceIn(line: string): readonly string[] {
  return UKHAS_SENTENCE.exec(line.slice(Math.max(0, line.lastIndexOf("$$")))) ?? [];
}

/** CRC-16-CCITT, begun with all ones. */
function crc16(text: string): number {
  let crc = 0xffff;
  for (let i = 0; i < text.length; i++) {
    crc ^= text.charCodeAt(i) << 8;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc;
}
