import { type Check, passes, type Verdict } from "./scoring/verdict.ts";

/** A verdict for people to read: its breakdown, its notes, and each figure beside its limits. */
export function describeVerdict({ title, status, checks, table = [], notes = [] }: Verdict): string {
  const figures = checks.map((check) => [markOf(check), check.name, check.value, limitsOf(check)]);
  const blocks = [aligned(table), notes, aligned(figures)].filter((lines) => lines.length > 0);
  return [`${title}: ${status}`, ...blocks.map((lines) => lines.map((line) => `  ${line}`).join("\n"))].join("\n\n");
}

function markOf(check: Check): string {
  return limitsOf(check) === "" ? "" : passes(check) ? "ok" : "MISS";
}

function limitsOf({ atLeast, atMost }: Check): string {
  if (atLeast !== undefined && atMost !== undefined) return `${atLeast} to ${atMost}`;
  return atLeast !== undefined ? `at least ${atLeast}` : atMost !== undefined ? `at most ${atMost}` : "";
}

/** Columns that hold numbers are set to the right. */
function aligned(rows: readonly (readonly (string | number)[])[]): string[] {
  const texts = rows.map((row) => row.map((cell) => typeof cell === "string" ? cell : formatFigure(cell)));
  const padded = (text: string, column: number): string => {
    const width = Math.max(...texts.map((row) => row[column]?.length ?? 0));
    return rows.some((row) => typeof row[column] === "number") ? text.padStart(width) : text.padEnd(width);
  };
  return texts.map((row) => row.map(padded).join("  ").trimEnd());
}

function formatFigure(value: number): string {
  if (!Number.isFinite(value)) return value === Infinity ? "open" : "-";
  if (Number.isInteger(value) || Math.abs(value) >= 1000) return value.toFixed(0);
  return Math.abs(value) < 1e-3 ? value.toExponential(2) : value.toPrecision(3);
}
