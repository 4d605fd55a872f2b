// NMEA 0183 from a receiver. GGA and u-blox's PUBX,00 give the fixes; RMC and ZDA give the date.
import { decimalOf, degreesOfPacked, METRES_PER_FOOT, xorChecksum } from "../fields.ts";
import { packedClockMs, type Stamp, stampNear, stampReader } from "../stamp.ts";
import type { Track } from "../track.ts";
import type { TrackBuilder } from "../track_builder.ts";

/** A sentence that is read, wherever it stands in its line. */
export const NMEA_SENTENCE = /\$([A-Z]{2}(?:GGA|RMC|ZDA)|PUBX(?=,00)),([^$*]*)(?:\*([0-9A-Fa-f]{2}))?/g;

/** The track in a receiver's sentences. */
export function readNmea(lines: readonly string[], builder: TrackBuilder): Track {
  const hasChecksums = lines.some((line) => /\$[A-Z]{4,5},[^$*]*\*[0-9A-F]{2}/i.test(line));
  const readStamp = stampReader("utc");
  // The two kinds of sentence differ in their datum, so only one is read.
  const hasGga = lines.some((line) => /GGA(,[^,]*){5},[1-5],/.test(line));
  let lastDated: Stamp | undefined, hasGeoid = false;
  lines.forEach((line, index) => {
    for (const [, address, body, checksum] of line.matchAll(NMEA_SENTENCE)) {
      const fields = body.split(",");
      if (hasChecksums && parseInt(checksum, 16) !== xorChecksum(`${address},${body}`)) {
        builder.drop("failed checksum");
      } else if (/RMC|ZDA/.test(address)) {
        const date = dateOf(address, fields);
        lastDated = (date && readStamp(`${date} ${fields[0]}`)) || lastDated;
      } else if (address !== "PUBX" || !hasGga) {
        const isPubx = address === "PUBX", [time, lat, north, lon, east, ...rest] = fields.slice(isPubx ? 1 : 0);
        // Quality 0 is no fix and 6 is dead reckoning; three satellites give no height.
        const hasFix = isPubx ? /^[GD]3$/.test(rest[1]) : /^[1-5]$/.test(rest[0]) && !/^0?[1-3]$/.test(rest[1]);
        if (!hasFix) {
          builder.drop("no fix");
          continue;
        }
        hasGeoid ||= !isPubx && Math.abs(decimalOf(rest[5])) > 0;
        const clockMs = packedClockMs(time), isPlaced = /^[NS][EW]$/.test(north + east);
        const metresPerUnit = isPubx || rest[4] === "M" ? 1 : /^f/i.test(rest[4]) ? METRES_PER_FOOT : NaN;
        builder.add({
          stamp: clockMs === undefined || !isPlaced ? undefined : stampNear(clockMs, lastDated),
          altitudeM: metresPerUnit * decimalOf(rest[isPubx ? 0 : 3]),
          latDeg: degreesOfPacked(decimalOf(lat), north),
          lonDeg: degreesOfPacked(decimalOf(lon), east),
        }, index + 1);
      }
    }
  });
  // A receiver that gives no height of the geoid may not have taken it off.
  const datum = !hasGga ? "ellipsoid" : hasGeoid ? "sea" : undefined;
  return builder.build({ format: "NMEA", altitudeKind: "geometric", datum });
}

/** Whether the sentence in a line has the right checksum; undefined if it has none. */
export function nmeaChecksumHolds(line: string): boolean | undefined {
  const [[, address, body, checksum] = []] = line.matchAll(NMEA_SENTENCE);
  return checksum ? parseInt(checksum, 16) === xorChecksum(`${address},${body}`) : undefined;
}

function dateOf(address: string, fields: readonly string[]): string | undefined {
  if (address.endsWith("ZDA")) return fields[3] && `${fields[3]}-${fields[2]}-${fields[1]}`;
  // Without a fix the date may be the receiver's guess.
  return fields[1] === "A" ? fields[8]?.replace(/^(\d\d)(\d\d)(\d\d)$/, "20$3-$2-$1") : undefined;
}
