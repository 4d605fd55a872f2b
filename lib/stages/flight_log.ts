import type { Shot } from "../camera/photo.ts";
import { z } from "../deps/zod.ts";
import { parseDateTime } from "../io/date_time.ts";
import { isInputError, suggest } from "../io/input_error.ts";
import type { Quantity } from "../io/quantity.ts";
import type { StageContext } from "../pipeline/stage.ts";
import { logNote } from "../track/messages.ts";
import { COLUMN_ROLES, type Track, type TrackOptions } from "../track/track.ts";
import { parsed } from "./fact_schemas.ts";
import { path, quantity } from "./schemas.ts";
import type * as Reader from "../track/read_track.ts";

/** The options of `load` that take the altitude from a flight log. */
export const FLIGHT_LOG_OPTIONS = {
  flight_log: path().meta({ title: "FILE" }).optional().describe(
    "a track that gives the altitude at the photo's time: a table, GPX, KML, NMEA, APRS and more",
  ),
  flight_log_unit: z.enum(["m", "ft"]).optional().describe("the unit of its altitudes, if it does not say"),
  flight_log_columns: parsed(parseColumns, "ROLE=NAME,...").optional()
    .describe('its columns by heading or number, as "time=UTC,altitude=5"'),
  flight_log_callsign: parsed(String, "NAME").optional().describe("the craft to follow, in a log of several"),
  flight_log_start: parsed(parseDateTime, "TIME").optional().describe("when a log that counts seconds was at 0"),
  clock_offset: quantity("duration", { above: -Infinity }).optional()
    .describe("time to add to the camera's clock to match the log (spread 30 s)"),
};

type FlightLogOptions = z.output<z.ZodObject<typeof FLIGHT_LOG_OPTIONS>>;

/** The log that this thread read last. The photos of a batch share it, and with it a failure to read it. */
let lastRead: { readonly key: string; readonly track: Promise<Track> } | undefined;

/** The track of the flight log that the options name, if they do. */
export function trackOf(options: FlightLogOptions, context: StageContext): Promise<Track> | undefined {
  const { flight_log: name } = options;
  if (!name) return undefined;
  const given: TrackOptions = {
    unit: options.flight_log_unit,
    columns: options.flight_log_columns,
    callsign: options.flight_log_callsign,
    start: options.flight_log_start,
  };
  const key = JSON.stringify([name, context.hashOf(name), given]);
  const read = async (): Promise<Track> => {
    const { readTrack }: typeof Reader = await import("../track/read_track.ts" as string);
    // A fault of the disk may pass, so it is not remembered.
    const bytes = await context.read(name).catch((error) => {
      lastRead = undefined;
      throw error;
    });
    return await readTrack(bytes, name, given);
  };
  if (lastRead?.key !== key) lastRead = { key, track: read() };
  return lastRead.track;
}

/** A shot with its clock corrected, and its altitude and place from the flight log. What is given goes first. */
export async function withFlightLog(
  given: Shot,
  options: FlightLogOptions & Partial<Record<"altitude" | "distance" | "latitude" | "time", unknown>> & {
    clock_error?: Quantity;
  },
  context: StageContext,
): Promise<Shot> {
  const { flight_log, clock_offset, clock_error, altitude, distance, latitude } = options;
  if (!flight_log && !clock_offset) return given;
  const shot = clock_error ? { ...given, viewpoint: { ...given.viewpoint, clockSigmaS: clock_error.value } } : given;
  const { withClockOffset, withLoggedViewpoint, withSubtitledViewpoint } = await import(
    "../camera/logged_viewpoint.ts"
  );
  if (!flight_log || distance) return withClockOffset(shot, clock_offset);
  try {
    const track = (await trackOf(options, context))!,
      isSubtitled = shot.frameTimeS !== undefined && track.videoStartMs !== undefined;
    const logged = isSubtitled
      ? withSubtitledViewpoint(withClockOffset(shot, clock_offset), track)
      : withLoggedViewpoint(
        shot,
        { ...track, isMatched: shot.frameTimeS !== undefined && options.time !== undefined },
        clock_offset,
      );
    const { altitudeM, latDeg, lonDeg } = shot.viewpoint;
    const place = latitude !== undefined && lonDeg !== undefined && { latDeg, lonDeg };
    return { ...logged, viewpoint: { ...logged.viewpoint, ...altitude ? { altitudeM } : {}, ...place } };
  } catch (error) {
    // Beside a given altitude, a log only adds the place.
    if (!altitude || !isInputError(error)) throw error;
    const warnings = [...shot.warnings, logNote(flight_log, `gave no place. ${error.message}`)];
    return { ...withClockOffset(shot, clock_offset), warnings };
  }
}

function parseColumns(text: string): TrackOptions["columns"] {
  return Object.fromEntries(
    text.split(/,(?=\s*\w+\s*=)/).map((pair) => {
      const [, role, heading] = /^\s*(\w+)\s*=\s*(.+?)\s*$/.exec(pair) ?? [];
      if (!role) throw new RangeError(`"${text}" cannot be read. Write it like "time=UTC,altitude=5".`);
      if ((COLUMN_ROLES as readonly string[]).includes(role)) return [role, heading];
      throw new RangeError(`"${role}" is not what a column holds. ${suggest(role, COLUMN_ROLES)}`);
    }),
  );
}
