import type { Arguments, Flags } from "./flags.ts";

/** What the command exits with. */
export const EXIT = { measured: 0, ourFault: 1, badInput: 2, noMeasurement: 3, differs: 4 } as const;

/** A command whose arguments are read from a table of flags. */
export interface Command {
  /** What follows its name in the help, such as `FILE [flags]`. */
  readonly usage: string;
  /** More help, after the flags. */
  readonly notes?: string;
  readonly flags: Flags;
  /** Headings for a long help, each by the name of the first flag under it. */
  readonly headings?: Readonly<Record<string, string>>;
  /** For a long help: what most people need, which is all that is shown without `--all`. */
  readonly brief?: { readonly flags: readonly string[]; readonly examples: readonly string[] };
  /** Does the work and gives the exit status. */
  run(args: Arguments): Promise<number>;
}

/** A command that reads its own arguments and prints its own help. */
export interface RawCommand {
  runRaw(args: readonly string[]): Promise<number>;
}
