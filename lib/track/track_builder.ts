import { InputError, suggest } from "../io/input_error.ts";
import { timelineOf } from "./calendar.ts";
import { cleanTrack } from "./clean_track.ts";
import { wrappedDeg } from "./interpolation.ts";
import type { Stamp } from "./stamp.ts";
import type { DropReason, Fix, Track, TrackOptions } from "./track.ts";

/** What a reader found in one row. A missing stamp, or an altitude of NaN, makes it unreadable. */
export interface Row extends Omit<Fix, "unixMs"> {
  readonly stamp: Stamp | undefined;
  /** Whose fix it is. */
  readonly craft?: string;
}

/** What a reader knows of the whole log. */
export type Description = Pick<Track, "format" | "altitudeKind" | "columns" | "unit" | "videoStartMs">;

/** Lower than any land, so a logger's mark for no value, such as -999. */
const LOWEST_ALTITUDE_M = -450;
/** Beside a craft with this many rows, a callsign that is seen once is a damaged one. */
const ROWS_OF_A_PLAIN_CRAFT = 20;

/** Gathers the rows that the reader of a format finds, and makes a track of them. */
export class TrackBuilder {
  readonly #rows: Row[] = [];
  readonly #dropped: Partial<Record<DropReason, number>> = {};
  readonly #notes: string[] = [];
  #firstUnreadableLine?: number;

  constructor(readonly name: string, readonly options: TrackOptions) {}

  /** Takes a row, unless it is unreadable or marks the lack of a fix. */
  add(row: Row, line?: number): void {
    const { stamp, altitudeM, latDeg = 0, lonDeg = 0 } = row;
    const isPlace = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 360;
    if ((row.latDeg === 0 && row.lonDeg === 0) || altitudeM < LOWEST_ALTITUDE_M) this.drop("no fix");
    else if (!stamp || !Number.isFinite(altitudeM) || !isPlace) this.drop("unreadable", line);
    else this.#rows.push(row);
  }

  /** Counts a row that is passed over. */
  drop(reason: DropReason, line?: number): void {
    this.#dropped[reason] = (this.#dropped[reason] ?? 0) + 1;
    if (reason === "unreadable") this.#firstUnreadableLine ??= line;
  }

  /** Adds one of the track's notes. */
  note(text: string): void {
    this.#notes.push(text);
  }

  /** The track of the rows so far. */
  build(description: Description): Track {
    const { name } = this, rows = this.#rowsOfOneCraft();
    if (rows.length === 0) {
      throw new InputError(
        `${name} has no point with both a time and an altitude${this.#counted(this.#dropped, " (", ")")}. ` +
          "Export the track with both.",
      );
    }
    const { readings, periodMs } = timelineOf(rows.map(({ stamp }) => stamp!));
    this.#refuseSeveralCraft(rows, readings[0]);
    const hasZone = 2 * rows.filter(({ stamp }) => stamp!.hasZone).length > rows.length;
    const [track, ...others] = readings.map((times) => {
      const fixes = rows.map((row, i) => fixOf(row, times[i])).filter(({ unixMs }) => Number.isFinite(unixMs));
      const unreadable = (this.#dropped.unreadable ?? 0) + rows.length - fixes.length;
      const dropped = { ...this.#dropped, ...unreadable > 0 && { unreadable } };
      return cleanTrack({ name, ...description, fixes, hasZone, periodMs, dropped });
    });
    // Receivers that hear one packet twice, and loggers faster than their clock, repeat times. That is no fault.
    const { repeated: _, "other craft": __, ...faults } = track.dropped!;
    const notes = [...this.#notes, this.#counted(faults, "has rows that were passed over: ", ".")].filter(Boolean);
    return { ...track, notes, ...others.length > 0 && { otherReadings: others.map(({ fixes }) => fixes) } };
  }

  #counted(dropped: NonNullable<Track["dropped"]>, opening: string, closing: string): string {
    const line = this.#firstUnreadableLine;
    const counts = Object.entries(dropped).map(([reason, count]) =>
      `${count} ${reason}${reason === "unreadable" && line ? `, from line ${line}` : ""}`
    );
    return counts.length > 0 ? `${opening}${counts.join("; ")}${closing}` : "";
  }

  #rowsOfOneCraft(): Row[] {
    const byCraft = Map.groupBy(this.#rows, ({ craft }) => craft?.toUpperCase() ?? "");
    const chosen = this.options.callsign?.toUpperCase();
    if (chosen !== undefined && byCraft.size > 0 && !byCraft.has(chosen)) {
      const known = [...byCraft.keys()].filter(Boolean);
      throw new InputError(`${this.name} has no callsign "${this.options.callsign}". ${suggest(chosen, known)}`);
    }
    const hasPlainCraft = byCraft.values().some(({ length }) => length >= ROWS_OF_A_PLAIN_CRAFT);
    return this.#rows.filter(({ craft }) => {
      const own = craft?.toUpperCase() ?? "";
      const isKept = chosen ? own === chosen : !hasPlainCraft || !own || byCraft.get(own)!.length > 1;
      if (!isKept) this.drop(chosen ? "other craft" : "unreadable");
      return isKept;
    });
  }

  /** Craft that follow one another, as the legs of a journey do, are told apart by the photo's time. */
  #refuseSeveralCraft(rows: readonly Row[], times: Float64Array): void {
    const spans = new Map<string, [number, number]>();
    rows.forEach(({ craft }, i) => {
      if (!craft || Number.isNaN(times[i])) return;
      const [fromMs, toMs] = spans.get(craft) ?? [Infinity, -Infinity];
      spans.set(craft, [Math.min(fromMs, times[i]), Math.max(toMs, times[i])]);
    });
    const inOrder = [...spans.values()].sort(([a], [b]) => a - b);
    if (inOrder.every(([fromMs], i) => i === 0 || fromMs > inOrder[i - 1][1])) return;
    throw severalCraftError(this.name, [...spans.keys()]);
  }
}

/** The error for a log that follows several craft at once. */
export function severalCraftError(name: string, callsigns: readonly string[]): InputError {
  const more = callsigns.length > 8 ? ` and ${callsigns.length - 8} more` : "";
  return new InputError(
    `${name} follows several craft at once: ${callsigns.slice(0, 8).join(", ")}${more}. ` +
      "Name the one with the camera with --flight-log-callsign.",
  );
}

function fixOf({ altitudeM, latDeg, lonDeg }: Row, unixMs: number): Fix {
  if (latDeg === undefined || lonDeg === undefined) return { unixMs, altitudeM };
  return { unixMs, altitudeM, latDeg, lonDeg: lonDeg > 180 ? wrappedDeg(lonDeg) : lonDeg };
}
