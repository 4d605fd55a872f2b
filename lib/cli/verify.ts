import { dirname, resolve } from "node:path";
import { readResults, titleOfResult } from "../api/record/stored_results.ts";
import { verifyResult } from "../api/record/verify.ts";
import { InputError } from "../io/input_error.ts";
import { planetRulerFields } from "../planet_ruler/output.ts";
import { type Command, EXIT } from "./command.ts";
import { describeDifference } from "./differences.ts";
import { paramsOf, RUN_FLAGS } from "./run_flags.ts";
import { print, warn } from "./terminal.ts";

/** A report is often written a folder or two below its pipeline. */
const FOLDERS_UP = 2;
const MAX_LINES = 12;

export const command: Command = {
  usage: "RESULT.json... [flags]",
  notes: "The exit status is 0 when the figures agree, and 4 when a figure, a file or a stage of your own differs.",
  flags: {
    dir: { value: "DIR", help: "the folder that the run's paths start from (default: here, or near the result)" },
    set: { value: "NAME=VALUE", help: "give an option that results do not record, such as latitude" },
    json: RUN_FLAGS.json,
    jobs: RUN_FLAGS.jobs,
  },
  async run(args) {
    if (args.words.length === 0) throw new InputError("No result was given. Name one: biruni verify result.json");
    // A cache of its own: the user's would only repeat itself, and the results of a series share their steps.
    const cacheDir = Deno.makeTempDirSync({ prefix: "biruni-verify-" });
    const options = { withheld: await paramsOf(args), jobs: args.integer("jobs", 1), cacheDir };
    let status: number = EXIT.measured;
    try {
      for (const path of args.words) {
        const folders = [...args.all("dir"), ".", ...foldersAround(path)].map((folder) => resolve(folder));
        const results = await readResults(path), measured = results.filter(({ status }) => status !== "error");
        if (measured.length === 0) throw new InputError(`${path} holds only errors, and so no figure to verify.`);
        if (measured.length < results.length) {
          warn(`${results.length - measured.length} errors in ${path} are passed over.`);
        }
        for (const result of measured) {
          const addedFields = "radius_km" in result ? planetRulerFields : undefined;
          const { differences, notes } = await verifyResult(result, { ...options, folders, addedFields });
          const title = titleOfResult(result), agrees = differences.length === 0;
          if (!agrees) status = EXIT.differs;
          if (args.has("json")) print(JSON.stringify({ format: 1, result: title, agrees, differences, notes }));
          else {
            const lines = differences.slice(0, MAX_LINES).map(describeDifference);
            if (differences.length > MAX_LINES) lines.push(`and ${differences.length - MAX_LINES} more`);
            const since = notes.map((note) => `since it was made, ${describeDifference(note)}`);
            print([`${title}: ${agrees ? "verified" : "differs from its record"}`, ...lines, ...since].join("\n  "));
          }
        }
      }
    } finally {
      Deno.removeSync(cacheDir, { recursive: true });
    }
    return status;
  },
};

function foldersAround(path: string): string[] {
  return Array.from({ length: FOLDERS_UP + 1 }, (_, up) => resolve(dirname(path), "../".repeat(up)));
}
