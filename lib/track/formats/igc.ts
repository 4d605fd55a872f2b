// The FAI's IGC format, of gliders and paragliders. Its B records have fixed columns.
import { commonest } from "../../io/table_rows.ts";
import { degreesOfPacked, spreadSample } from "../fields.ts";
import { packedClockMs, stampNear, stampReader } from "../stamp.ts";
import type { Track } from "../track.ts";
import type { TrackBuilder } from "../track_builder.ts";

/** The time, the position in thousandths of minutes, the validity, and the altitudes by pressure and by satellite. */
export const IGC_RECORD = /^B(\d{6})(\d{7})([NS])(\d{8})([EW])([AV])([-\d]\d{4})([-\d]\d{4})/;

/** The track in an IGC file. */
export function readIgc(lines: readonly string[], builder: TrackBuilder): Track {
  const header = lines.slice(0, 100).join("\n");
  const [, day, month, year] = /^H[FO]DTE\D*(\d\d)(\d\d)(\d\d)(?!\d)/m.exec(header) ?? [];
  // All records of a file are as long, so one that is not has lost or gained a digit.
  const usualLength = commonest(
    spreadSample(lines, 500).filter((line) => IGC_RECORD.test(line)).map((line) => line.trimEnd().length),
  );
  const hasSatelliteHeights = lines.some((line) => Number(IGC_RECORD.exec(line)?.[8] ?? 0) !== 0);
  const readStamp = stampReader("utc");
  let isFirst = true;
  lines.forEach((line, index) => {
    if (!line.startsWith("B")) return;
    const [record, time, lat, north, lon, east, validity, byPressure, bySatellite] = IGC_RECORD.exec(line) ?? [];
    const clockMs = record && line.trimEnd().length === usualLength ? packedClockMs(time) : undefined;
    if (clockMs === undefined) return builder.drop("unreadable", index + 1);
    if (validity === "V" && hasSatelliteHeights) return builder.drop("no fix");
    // The date is that of the first fix, and the rest follow it over midnight.
    const dated = isFirst && day ? readStamp(`20${year}-${month}-${day} ${time}`) : undefined;
    isFirst &&= Number(lat) === 0;
    builder.add({
      stamp: dated ?? stampNear(clockMs),
      altitudeM: Number(hasSatelliteHeights ? bySatellite : byPressure),
      latDeg: degreesOfPacked(Number(lat) / 1000, north),
      lonDeg: degreesOfPacked(Number(lon) / 1000, east),
    }, index + 1);
  });
  if (!hasSatelliteHeights) return builder.build({ format: "IGC", altitudeKind: "pressure" });
  // The standard asks for the ellipsoid, but many recorders that name no datum write heights above the sea.
  const datum = /^H.ALG.*ELL\s*$/m.test(header)
    ? "ellipsoid"
    : /^H.ALG.*(GEO|MSL)\s*$/m.test(header)
    ? "sea"
    : undefined;
  return builder.build({ format: "IGC", altitudeKind: "geometric", datum });
}
