import { InputError, messageOf } from "./input_error.ts";
import type { Table } from "./table.ts";
import { decimalMarkOfAmounts, withPlainNumber } from "./table_numbers.ts";

/** Each row by its columns' names. Numbers are read with the table's decimal mark, and an empty cell is null. */
export function recordsOf({ name, columns, rows }: Table): Record<string, string | number | null>[] {
  const mark = decimalMarkOfAmounts(rows.flatMap(({ cells }) => cells));
  const typed = (cell: string): string | number | null => {
    const plain = withPlainNumber(cell, mark);
    // A name such as 007 keeps its zeros.
    return plain === "" ? null : /^-?(0|[1-9]\d{0,14})(\.\d+(e[-+]?\d+)?)?$/i.test(plain) ? Number(plain) : plain;
  };
  return rows.map(({ line, cells }) => {
    try {
      return Object.fromEntries(columns.map((column, index) => [column, typed(cells[index])]));
    } catch (error) {
      throw new InputError(`${name}:${line}: ${messageOf(error)}`);
    }
  });
}
