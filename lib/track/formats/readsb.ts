// The traces of readsb, which ADS-B Exchange, adsb.lol and airplanes.live offer for each aircraft and day.
import { parseJson } from "../../io/text.ts";
import { METRES_PER_FOOT } from "../fields.ts";
import { stampAt } from "../stamp.ts";
import type { Track } from "../track.ts";
import type { TrackBuilder } from "../track_builder.ts";

export const READSB_TRACE = /^\s*\{[^[]*"trace"\s*:\s*\[\s*\[/;

/** Where a point keeps its values. Heights are in feet, or else "ground" or null. */
const AT = { seconds: 0, lat: 1, lon: 2, altitude: 3, flags: 6, geometric: 10 };
/** The flag which says that the first altitude is not the barometer's. */
const IS_GEOMETRIC = 8;

/** The track in a trace: by satellite if most of the flight has such heights, or else by pressure. */
export function readReadsb(text: string, builder: TrackBuilder): Track {
  const { timestamp, trace } = parseJson(text, builder.name) as { timestamp: number; trace: unknown[] };
  const points = trace.filter(Array.isArray);
  const isFlagged = (point: number[]): boolean => (point[AT.flags] & IS_GEOMETRIC) > 0;
  const bySatellite = points.map((point) => point[AT.geometric] ?? (isFlagged(point) ? point[AT.altitude] : null));
  const byPressure = points.map((point) => isFlagged(point) ? null : point[AT.altitude]);
  const isGeometric = 2 * bySatellite.filter(Number.isFinite).length > byPressure.filter(Number.isFinite).length;
  points.forEach((point, i) => {
    const feet = (isGeometric ? bySatellite : byPressure)[i], unixMs = 1000 * (timestamp + point[AT.seconds]);
    if (!Number.isFinite(feet)) return builder.drop("no fix");
    const place = Number.isFinite(point[AT.lat]) && { latDeg: point[AT.lat], lonDeg: point[AT.lon] };
    const stamp = Number.isFinite(unixMs) ? stampAt(Math.round(unixMs)) : undefined;
    builder.add({ stamp, altitudeM: METRES_PER_FOOT * feet, ...place });
  });
  return builder.build({ format: "readsb trace", altitudeKind: isGeometric ? "geometric" : "pressure" });
}
