import { withoutControls } from "../report/format.ts";

/** Prints a result on standard output. */
export function print(text: string): void {
  console.log("%s", withoutControls(text));
}

/** Prints a warning or an error on standard error. */
export function warn(text: string): void {
  console.error("%s", withoutControls(text));
}

/** Shows how far a run has come, on a terminal only, and clears the line at the end. */
export function showProgress(done: number, total: number): void {
  if (!Deno.stderr.isTerminal()) return;
  const filled = Math.round(20 * done / total);
  const line = done < total ? `${"█".repeat(filled)}${"░".repeat(20 - filled)} ${done} of ${total}` : "";
  Deno.stderr.writeSync(new TextEncoder().encode(`\r\x1b[K${line}`));
}
