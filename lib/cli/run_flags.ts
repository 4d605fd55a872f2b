import { InputError } from "../io/input_error.ts";
import type { RunOptions } from "../pipeline/run_types.ts";
import type { Arguments, Flags } from "./flags.ts";
import { Progress } from "./progress.ts";

/** The flags of every command that runs a pipeline. */
export const RUN_FLAGS: Flags = {
  json: { help: "print JSON" },
  jobs: { short: "j", value: "N", help: "how many workers to use (default: one for each processor)" },
  "cache-dir": { value: "DIR", help: "where to cache results (default: BIRUNI_CACHE, or the user's cache folder)" },
  "no-cache": { help: "neither read nor write the cache" },
};

/** The flag of every command that reads a pipeline file. */
export const SET_FLAG: Flags = {
  set: { value: "NAME=VALUE", help: "override a param; may be repeated" },
};

/** What {@link RUN_FLAGS} ask for. */
export function runOptionsOf(args: Arguments): RunOptions {
  const cacheDir = args.has("no-cache") ? false : args.text("cache-dir");
  return { jobs: args.integer("jobs", 1), cacheDir, onProgress: new Progress().show };
}

/** The params that `--set` gives. Numbers, booleans and `[lists]` are read as they would be in the file. */
export async function paramsOf(args: Arguments): Promise<Record<string, unknown>> {
  const params: Record<string, unknown> = {};
  for (const setting of args.all("set")) {
    const [name, text] = setting.split(/=(.*)/s);
    if (text === undefined) {
      throw new InputError(`--set "${setting}" has no value. Write it as --set ${setting}=VALUE.`);
    }
    params[name] = /^([[{].*[\]}]|[-+.\deE]+|true|false|null)$/s.test(text) ? await dataOrText(text) : text;
  }
  return params;
}

async function dataOrText(text: string): Promise<unknown> {
  const { parseYaml } = await import("../pipeline/yaml/source.ts");
  try {
    return (parseYaml(`params: ${text}`, "--set").data as { params: unknown }).params;
  } catch {
    return text;
  }
}

/** The one pipeline file that a command was given. */
export function pipelinePathOf({ words }: Arguments): string {
  if (words.length === 1) return words[0];
  throw new InputError(
    `${words.length === 0 ? "No pipeline file was" : `${words.length} files were`} given. Name one.`,
  );
}
