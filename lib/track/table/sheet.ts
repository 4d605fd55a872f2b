import type { AltitudeKind } from "../track.ts";

/** A log as rows of cells, before it is known what the cells mean. */
export interface Sheet<Record = string> {
  /** As in `Track`. */
  readonly format: string;
  /** What each column is called, with its unit if that had a row of its own. */
  readonly header?: readonly string[];
  /** The lines of the file, or whatever else holds one row each. */
  readonly records: readonly Record[];
  /** The cells of a record; none for one that is no row, such as a comment or the header. */
  cellsOf(record: Record, index: number): readonly string[];
  /** The line of a record, if that is not its number. */
  lineOf?(index: number): number | undefined;
  /** The records to judge the columns by, if not all. */
  readonly typical?: readonly Record[];
  /** Whether a row is known to be whole, whatever its width. */
  readonly isChecked?: boolean;
  /** Whether the last line lacks its ending, as it does when the power fails. */
  readonly mayBeCut?: boolean;
  /** What the format lays down. */
  readonly convention?: {
    readonly altitudeKind: AltitudeKind;
    readonly unit: "m";
    readonly zone: string;
    readonly callsignAt: number;
  };
}

/** One column, with cells from all through the log. */
export interface Column {
  readonly index: number;
  /** Its heading, or `column 4`. */
  readonly label: string;
  /** Its heading as {@link wordsOf} gives it; blank if it has none. */
  readonly words: string;
  /** One cell for each sampled row. */
  readonly cells: readonly string[];
}

/** What loggers and spreadsheets write while there is no fix. */
export const NO_VALUE = /^(|[-*?]+|-?nan|#?n\/?a|null|none|invalid|no ?(fix|data|gps))$/i;

/** A heading as lower-case words without accents, each between spaces: `gpsAlt_m` is ` gps alt m `. */
export function wordsOf(heading: string): string {
  const parted = heading.normalize("NFD").replace(/\p{M}/gu, "").replace(/([a-z])([A-Z])/g, "$1 $2")
    .replace(/([A-Z]{2,})([A-Z][a-z]{2})/g, "$1 $2");
  return ` ${
    parted.toLowerCase().replace(/\b(gps|gnss|geo|baro|utc)(?=alt|lat|lon|time|date|height)/g, "$1 ").replace(
      /[^a-z]+/g,
      " ",
    ).trim()
  } `;
}

/** The share of a column's filled cells that pass a test; 0 if none is filled. */
export function shareOf({ cells }: Pick<Column, "cells">, passes: (cell: string) => unknown): number {
  const filled = cells.filter((cell) => !NO_VALUE.test(cell));
  return filled.filter((cell) => passes(cell)).length / (filled.length || 1);
}

/** The item with the highest score above zero; the first of a tie. */
export function bestOf<T>(items: readonly T[], scoreOf: (item: T) => number): T | undefined {
  const scores = items.map(scoreOf), best = Math.max(0, ...scores);
  return best > 0 ? items[scores.indexOf(best)] : undefined;
}
