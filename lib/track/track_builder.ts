import { InputError, suggest } from "../io/input_error.ts";
import { timelineOf } from "./calendar.ts";
import { cleanTrack } from "./clean_track.ts";
import { unwrapped } from "./overflow.ts";
import { lastingJump } from "./rival_heights.ts";
import { type Row, RowList } from "./row_list.ts";
import { type Datum, datumOf, type DropReason, type Fix, type Track, type TrackOptions } from "./track.ts";

/** What a reader knows of the whole log. */
export type Description = Pick<Track, "format" | "altitudeKind" | "datum" | "columns" | "unit" | "videoStartMs">;

/** Beside a craft with this many rows, a callsign that is seen once is a damaged one. */
const ROWS_OF_A_PLAIN_CRAFT = 20;

const LOWER_HORIZON = "If the horizon is lower than that, as the sea is, pass --altitude.";
const TAKE_OFF_NOTES: Readonly<Partial<Record<Datum, string>>> = {
  "take-off": `gives heights above the take-off. ${LOWER_HORIZON}`,
  "sea or take-off": `gives heights that may be above the take-off, as some drones' are. ${LOWER_HORIZON}`,
};

/** Gathers the rows that the reader of a format finds, and makes a track of them. */
export class TrackBuilder {
  readonly #rows = new RowList();
  /** The rows that say of themselves that the receiver had no fix. */
  readonly #unfixed = new Set<number>();
  readonly #dropped: Partial<Record<DropReason, number>> = {};
  readonly #notes: string[] = [];
  #firstUnreadableLine?: number;

  constructor(readonly name: string, readonly options: TrackOptions) {}

  /** Takes a row, unless it is unreadable or marks the lack of a fix. */
  add(row: Row, line?: number): void {
    const { stamp, altitudeM, latDeg = 0, lonDeg = 0 } = row;
    const isPlace = Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 360;
    if (row.latDeg === 0 && row.lonDeg === 0) return this.drop("no fix");
    if (!stamp || !Number.isFinite(altitudeM) || !isPlace) {
      return this.drop(row.lacksFix ? "no fix" : "unreadable", line);
    }
    const index = this.#rows.push(row, stamp);
    if (!row.lacksFix) return;
    this.#unfixed.add(index);
    this.drop("no fix");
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
    const { name } = this, crafts = this.#craftsToFollow(), lists = [...crafts.values()];
    const rows = lists.length === 1 ? lists[0] : lists.flat().sort((a, b) => a - b);
    if (rows.every((row) => this.#unfixed.has(row))) throw this.#emptyError(this.#dropped);
    const { readings, periodMs, hasZone } = timelineOf(() => rows.values().map((row) => this.#rows.stampAt(row)));
    if (crafts.size > 1) this.#refuseSeveralCraft(crafts, new Map(rows.map((row, i) => [row, readings[0][i]])));
    const [track, ...others] = readings.map((times) => {
      const fixes: Fix[] = [], overruled: Fix[] = [], dropped = { ...this.#dropped };
      rows.forEach((row, i) => {
        const isUnfixed = this.#unfixed.has(row);
        if (Number.isFinite(times[i])) (isUnfixed ? overruled : fixes).push(this.#rows.fixAt(row, times[i]));
        else if (!isUnfixed) dropped.unreadable = (dropped.unreadable ?? 0) + 1;
      });
      const whole = unwrapped(fixes.sort((a, b) => a.unixMs - b.unixMs), name);
      const notes = whole ? [whole.note] : [];
      return cleanTrack({
        name,
        ...description,
        fixes: whole?.fixes ?? fixes,
        hasZone,
        periodMs,
        dropped,
        overruled,
        notes,
      });
    });
    if (track.fixes.length === 0 && !track.dropped!.conflicting) throw this.#emptyError(track.dropped!);
    if (track.fixes.length === 0) {
      throw new InputError(`${name} gives two altitudes for each time. Keep the rows of one craft and one day.`);
    }
    if (track.fixes.every(({ altitudeM }) => altitudeM === 0)) {
      throw new InputError(
        `${name} has no heights: all are 0, as in a track that is clamped to the ground. ` +
          "Export it with its altitudes, or pass --altitude.",
      );
    }
    // Receivers that hear one packet twice, and loggers faster than their clock, repeat times. That is no fault.
    const { repeated: _, "other craft": __, ...faults } = track.dropped!;
    const notes = [
      ...this.#notes,
      ...track.notes!,
      TAKE_OFF_NOTES[datumOf(track)] ?? "",
      this.#counted(faults, "has rows that were passed over: ", "."),
    ].filter(Boolean);
    return {
      ...track,
      notes,
      jump: lastingJump(track.fixes),
      ...others.length > 0 && { otherReadings: others.map(({ fixes }) => fixes).filter(({ length }) => length > 0) },
    };
  }

  #emptyError(dropped: NonNullable<Track["dropped"]>): InputError {
    return new InputError(
      `${this.name} has no point with both a time and an altitude${this.#counted(dropped, " (", ")")}. ` +
        "Export the track with both.",
    );
  }

  #counted(dropped: NonNullable<Track["dropped"]>, opening: string, closing: string): string {
    const line = this.#firstUnreadableLine;
    const counts = Object.entries(dropped).map(([reason, count]) =>
      `${count} ${reason}${reason === "unreadable" && line ? `, from line ${line}` : ""}`
    );
    return counts.length > 0 ? `${opening}${counts.join("; ")}${closing}` : "";
  }

  /** The rows of the craft that was chosen, or else of each. */
  #craftsToFollow(): Map<string, number[]> {
    const { byCraft } = this.#rows, chosen = this.options.callsign?.toUpperCase();
    if (chosen !== undefined && byCraft.size > 0 && !byCraft.has(chosen)) {
      const known = [...byCraft.keys()].filter(Boolean);
      throw new InputError(`${this.name} has no callsign "${this.options.callsign}". ${suggest(chosen, known)}`);
    }
    const hasPlainCraft = byCraft.values().some(({ length }) => length >= ROWS_OF_A_PLAIN_CRAFT);
    return new Map(
      byCraft.entries().filter(([callsign, rows]) => {
        const isKept = chosen ? callsign === chosen : !hasPlainCraft || !callsign || rows.length > 1;
        if (!isKept) rows.forEach(() => this.drop(chosen ? "other craft" : "unreadable"));
        return isKept;
      }),
    );
  }

  /** Craft that follow one another, as the legs of a journey do, are told apart by the photo's time. */
  #refuseSeveralCraft(crafts: ReadonlyMap<string, number[]>, timesMs: ReadonlyMap<number, number>): void {
    const callsigns = [...crafts.keys()].filter(Boolean);
    const spans = callsigns.map((callsign) =>
      crafts.get(callsign)!.map((row) => timesMs.get(row)!).filter(Number.isFinite)
    )
      .filter(({ length }) => length > 0).map((times) => times.sort((a, b) => a - b)).sort(([a], [b]) => a - b);
    if (spans.some(([fromMs], i) => i > 0 && fromMs <= spans[i - 1].at(-1)!)) {
      throw severalCraftError(this.name, callsigns);
    }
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
