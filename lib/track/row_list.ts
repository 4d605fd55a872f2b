import { wrappedDeg } from "./interpolation.ts";
import type { Stamp } from "./stamp.ts";
import type { Fix } from "./track.ts";

/** What a reader found in one row. A missing stamp, or an altitude of NaN, makes it unreadable. */
export interface Row extends Omit<Fix, "unixMs"> {
  readonly stamp: Stamp | undefined;
  /** Whose fix it is. */
  readonly craft?: string;
  /** Whether it says that the receiver had no fix. */
  readonly lacksFix?: boolean;
}

const ROWS_IN_A_BLOCK = 1024;

/** The sound rows of a log. They are kept as numbers, in a quarter of the room that as many objects would take. */
export class RowList {
  /** The indices of each craft's rows, by its callsign in capitals. That of a log with none is blank. */
  readonly byCraft: Map<string, number[]> = new Map();
  /** The clock, the altitude, the latitude and the longitude of each row. Blocks are never copied to grow. */
  readonly #blocks: Float64Array[] = [];
  /** The rest of each stamp. Rows of one day share an object. */
  readonly #days: Stamp[] = [];

  /** Adds a row, and gives its index. */
  push({ altitudeM, latDeg = NaN, lonDeg = NaN, craft = "" }: Row, stamp: Stamp): number {
    const last = this.#days.at(-1), callsign = craft.toUpperCase();
    const isSameDay = last && last.midnightsMs === stamp.midnightsMs && last.weekday === stamp.weekday &&
      last.hasZone === stamp.hasZone;
    if (!this.byCraft.has(callsign)) this.byCraft.set(callsign, []);
    const index = this.#days.push(isSameDay ? last : stamp) - 1;
    this.byCraft.get(callsign)!.push(index);
    if (index % ROWS_IN_A_BLOCK === 0) this.#blocks.push(new Float64Array(4 * ROWS_IN_A_BLOCK));
    const numbers = [stamp.clockMs, altitudeM, latDeg, lonDeg > 180 ? wrappedDeg(lonDeg) : lonDeg];
    this.#blocks.at(-1)!.set(numbers, 4 * (index % ROWS_IN_A_BLOCK));
    return index;
  }

  stampAt(index: number): Stamp {
    const { midnightsMs, weekday, hasZone } = this.#days[index];
    return { clockMs: this.#numberAt(index, 0), midnightsMs, weekday, hasZone };
  }

  fixAt(index: number, unixMs: number): Fix {
    const altitudeM = this.#numberAt(index, 1), latDeg = this.#numberAt(index, 2), lonDeg = this.#numberAt(index, 3);
    return Number.isNaN(latDeg + lonDeg) ? { unixMs, altitudeM } : { unixMs, altitudeM, latDeg, lonDeg };
  }

  #numberAt(index: number, field: number): number {
    return this.#blocks[Math.floor(index / ROWS_IN_A_BLOCK)][4 * (index % ROWS_IN_A_BLOCK) + field];
  }
}
