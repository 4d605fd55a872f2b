// What a flight log of any format is read into.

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

/** What an altitude is: a height from satellites, one from the air's pressure in the standard atmosphere, or either. */
export type AltitudeKind = "geometric" | "pressure" | "unstated";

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
  /** Whether the times are known to be UTC. */
  readonly hasZone: boolean;
  /** A day for a log of bare times, a week for one of weekdays. The photo's date says which one it was. */
  readonly periodMs?: number;
  /** What to add to the times if a date such as `03/04/24` is read in another order. The photo's date chooses. */
  readonly otherDatesMs?: readonly number[];
  /** The columns of a table that were used, by their roles. */
  readonly columns?: Readonly<Record<string, string>>;
  /** The unit of the file's altitudes, where the format does not fix it. */
  readonly unit?: string;
  /** How many rows were passed over, by the reason. */
  readonly dropped?: Readonly<Record<string, number>>;
  /** What the user should know about the reading. */
  readonly notes?: readonly string[];
}

/** What the user says of a log. */
export interface TrackOptions {
  /** The unit of a table's altitudes, where it names none. */
  readonly unit?: "m" | "ft";
}
