/** A value that a table can hold. */
export type Cell = string | number | boolean | null | undefined;

/** Rows as CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function formatCsv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(formatCell).join(",")}\n`).join("");
}

function formatCell(cell: Cell): string {
  // The same digits as `String`, whose results V8 keeps until a full collection.
  if (Number.isFinite(cell)) return JSON.stringify(cell);
  if (typeof cell !== "string") return String(cell ?? "");
  const inert = /^\s*[=+\-@]|^[\t\r]/.test(cell) && Number.isNaN(Number(cell)) ? `'${cell}` : cell;
  return /[",;\t\n\r]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
