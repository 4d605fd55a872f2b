import type { Command } from "./command.ts";
import { describeFlags, type Flags } from "./flags.ts";

/** The flags of a command, with those that ask for its help. */
export function flagsWithHelp({ flags, brief }: Command): Flags {
  return {
    ...flags,
    help: { short: "h", help: "show this" },
    ...brief && { all: { help: "with --help, show every flag" } },
  };
}

/** The help of a command. Of one that has a brief form, only that unless `all` is asked for. */
export function helpOf(
  command: Command,
  { name, summary, all }: { name: string; summary: string; all: boolean },
): string {
  const { usage, brief, headings, notes } = command, flags = flagsWithHelp(command);
  const head = [`${summary}.`, `Usage: biruni ${name} ${usage}`];
  if (all || !brief) return [...head, describeFlags(flags, headings), notes ?? []].flat().join("\n\n");
  const common = Object.fromEntries(brief.flags.map((flag) => [flag, flags[flag]]));
  const examples = brief.examples.map((example) => `  biruni ${name} ${example}`).join("\n");
  const rest = `biruni ${name} --help --all shows ${
    Object.keys(command.flags).length - brief.flags.length
  } more flags.`;
  return [...head, examples, describeFlags(common), notes ?? [], rest].flat().join("\n\n");
}
