import type { Command, RawCommand } from "./command.ts";

/** A command, loaded only when it is used. */
export interface CommandEntry {
  readonly summary: string;
  load(): Promise<{ command: Command | RawCommand }>;
}

/** Every command, in the order of the help. */
export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  measure: { summary: "Measure a planet's radius from photos", load: () => import("./measure.ts") },
  run: { summary: "Run a pipeline file", load: () => import("./run.ts") },
  check: { summary: "Check a pipeline file without running it", load: () => import("./check.ts") },
  data: { summary: "List or fetch the data sets", load: () => import("./data.ts") },
};
