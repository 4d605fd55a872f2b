import { InputError } from "../io/input_error.ts";
import { requireSuite, runSuite, SUITES } from "../validation/suites.ts";
import { type Command, EXIT } from "./command.ts";
import { conclude, printResults, verdictsAmong } from "./outcome.ts";
import { paramsOf, RUN_FLAGS, runOptionsOf, SET_FLAG } from "./run_flags.ts";
import { print, warn } from "./terminal.ts";

const LIST = Object.entries(SUITES).map(([name, summary]) => `  ${name.padEnd(9)} ${summary}`).join("\n");

export const command: Command = {
  usage: "[SUITE...] [flags]",
  flags: { list: { help: "list the suites and run none" }, ...SET_FLAG, ...RUN_FLAGS },
  notes: `With no SUITE, all are run. The exit status is 1 when one misses a threshold.\n\n${LIST}`,
  async run(args) {
    if (args.has("list")) {
      print(args.has("json") ? JSON.stringify({ format: 1, suites: SUITES }) : LIST);
      return EXIT.measured;
    }
    const names = args.words.length > 0 ? args.words : Object.keys(SUITES);
    names.forEach(requireSuite);
    if (args.has("set") && names.length > 1) throw new InputError("--set changes a param of one suite. Name it.");
    const options = { ...runOptionsOf(args), params: await paramsOf(args) };
    const statuses: number[] = [];
    for (const suite of names) {
      const report = await runSuite(suite, options), verdicts = verdictsAmong(report.results);
      const exit = conclude(report), status = exit === EXIT.measured ? "passed" : "failed";
      if (args.has("json")) print(JSON.stringify({ format: 1, suite, status, verdicts, failures: report.failures }));
      else if (verdicts.length > 0) printResults(report.results);
      statuses.push(exit);
    }
    const failed = names.filter((_, index) => statuses[index] !== EXIT.measured);
    warn(failed.length > 0 ? `Failed: ${failed.join(", ")}.` : `Passed: ${names.join(", ")}.`);
    return statuses.includes(EXIT.ourFault) ? EXIT.ourFault : Math.max(...statuses);
  },
};
