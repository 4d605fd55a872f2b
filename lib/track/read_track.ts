import { parseFlightLog } from "../io/flight_log.ts";
import { decodeText } from "../io/text.ts";
import type { Track, TrackOptions } from "./track.ts";

/** Reads a flight log of any format, told by its content. `name` is for messages. */
export async function readTrack(bytes: Uint8Array, name: string, options: TrackOptions = {}): Promise<Track> {
  const { fixes, isUnitAssumed } = await parseFlightLog(decodeText(bytes, name), name, options.unit);
  return {
    name,
    format: "table",
    fixes: fixes.map(({ time, ...rest }) => ({ unixMs: time.unixMs, ...rest })),
    altitudeKind: "unstated",
    hasZone: fixes[0].time.hasZone,
    notes: isUnitAssumed
      ? [`${name} gives no unit for its altitudes: metres were assumed. Pass --flight-log-unit.`]
      : [],
  };
}
