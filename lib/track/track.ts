// What a flight log of any format is read into.
import type { DateTime } from "../io/date_time.ts";
import { type SizeLimit, TEXT_LIMIT } from "../io/size_limit.ts";

/** Where a craft was at one moment. */
export interface Fix {
  /** Milliseconds from 1970 by the log's clock. A log with no dates starts in the first days of 1970. */
  readonly unixMs: number;
  /** Height, of the kind that the track names. */
  readonly altitudeM: number;
  /** Geodetic latitude. */
  readonly latDeg?: number;
  /** Longitude, east positive. */
  readonly lonDeg?: number;
}

/** A height from satellites, one from the air's pressure, one above the take-off or the ground, or any of them. */
export type AltitudeKind = "geometric" | "pressure" | "relative" | "unstated";

/** What heights can be measured from, in words. A log that does not say has the datum of its {@link AltitudeKind}. */
export const DATUMS = {
  sea: "the sea",
  ellipsoid: "the ellipsoid",
  geoid: "the sea, once the geoid was taken off the log's heights above the ellipsoid",
  "sea or ellipsoid": "the sea or the ellipsoid: the log does not say",
  pressure: "a level of air pressure, near that of the sea",
  "take-off": "the take-off, or the ground",
  "sea or take-off": "the sea or the take-off: the log does not say",
} as const;

/** One of {@link DATUMS}. */
export type Datum = keyof typeof DATUMS;

/** A million lines take about 0.7 GB to read, and V8 has four. */
export const LOG_LIMIT: SizeLimit = { ...TEXT_LIMIT, of: "a flight log", lines: 5e6, remedy: "Keep only the flight." };

/** Why a row of a log is passed over. */
export type DropReason =
  | "unreadable"
  | "no fix"
  | "failed checksum"
  | "repeated"
  | "heard late"
  | "frozen"
  | "spike"
  | "conflicting"
  | "other craft";

/** What a column of a table can hold. */
export const COLUMN_ROLES = ["time", "date", "altitude", "lat", "lon", "callsign"] as const;

/** One of {@link COLUMN_ROLES}. */
export type ColumnRole = typeof COLUMN_ROLES[number];

/** A craft's track. It depends on no photo, so one reading serves a whole batch. */
export interface Track {
  /** What to call the file. */
  readonly name: string;
  /** Its format, for people: `GPX`, `table`. */
  readonly format: string;
  /** At least one, in order of time. */
  readonly fixes: readonly Fix[];
  /** What the altitudes are. */
  readonly altitudeKind: AltitudeKind;
  /** What they are measured from, where the log says more than their kind does. */
  readonly datum?: Datum;
  /** The factor by which they may all be off, where the unit is in doubt. */
  readonly otherScale?: number;
  /** The rows that gave a time and a height, and were passed over as wrong. In order of time. */
  readonly overruled?: readonly Fix[];
  /** A step in the heights that no craft could fly, and that does not come back. */
  readonly jump?: { readonly unixMs: number; readonly metres: number };
  /** Whether the times are known to be UTC. */
  readonly hasZone: boolean;
  /** A day for a log of bare times, a week for one of weekdays. The photo's date says which one it was. */
  readonly periodMs?: number;
  /** The fixes if a date such as `03/04/24` is read in another order. The photo's date chooses. */
  readonly otherReadings?: readonly (readonly Fix[])[];
  /** For the subtitles of a video, the log's time at its first frame. */
  readonly videoStartMs?: number;
  /** The columns of a table that were used, by their roles. */
  readonly columns?: Readonly<Record<string, string>>;
  /** The unit of the file's altitudes, where the format does not fix it. */
  readonly unit?: string;
  /** How many rows were passed over, by the reason. */
  readonly dropped?: Readonly<Partial<Record<DropReason, number>>>;
  /** What the user should know about the reading. Each goes on from "The flight log NAME". */
  readonly notes?: readonly string[];
}

/** What the user says of a log. */
export interface TrackOptions {
  /** The unit of a table's altitudes, where it names none. */
  readonly unit?: "m" | "ft";
  /** Columns of a table, each by its heading or its number from 1. */
  readonly columns?: Readonly<Partial<Record<ColumnRole, string>>>;
  /** The craft to follow, in a log of several. */
  readonly callsign?: string;
  /** The moment from which a table counts its seconds. */
  readonly start?: DateTime;
}

/** What a track's heights are measured from. */
export function datumOf({ datum, altitudeKind }: Pick<Track, "datum" | "altitudeKind">): Datum {
  if (datum) return datum;
  return altitudeKind === "pressure" ? "pressure" : altitudeKind === "relative" ? "take-off" : "sea or ellipsoid";
}

/** Whether a file's name ends as that of an unpacked flight log does. */
export function hasLogEnding(name: string): boolean {
  return /\.(kml|gpx|tcx|fit|igc|csv|tsv|txt|log|nmea|json|srt)$/i.test(name);
}
