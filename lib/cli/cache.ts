import { resolve } from "node:path";
import { formatByteSize, parseByteSize } from "../io/byte_size.ts";
import { InputError, suggest } from "../io/input_error.ts";
import { defaultCacheDir } from "../io/user_folders.ts";
import { cacheLimitBytes, type CacheUsage, cacheUsage, pruneCache } from "../pipeline/cache_upkeep.ts";
import { type Command, EXIT } from "./command.ts";
import { RUN_FLAGS } from "./run_flags.ts";
import { print } from "./terminal.ts";

const ACTIONS = ["info", "prune", "clear"];

export const command: Command = {
  usage: `${ACTIONS.join("|")} [flags]`,
  notes:
    "prune removes what was used longest ago; runs do so too. Neither it nor clear removes a file of anyone else's.",
  flags: {
    "max-size": { value: "SIZE", help: "what prune leaves, such as 500MB (default: BIRUNI_CACHE_LIMIT, or 2GB)" },
    "cache-dir": RUN_FLAGS["cache-dir"],
    json: RUN_FLAGS.json,
  },
  async run(args) {
    const [action = "info", stray] = args.words, size = args.text("max-size");
    if (!ACTIONS.includes(action)) throw new InputError(`cache cannot "${action}". ${suggest(action, ACTIONS)}`);
    if (stray !== undefined) throw new InputError(`"${stray}" is one word too many. Name a folder with --cache-dir.`);
    if (size !== undefined && action !== "prune") throw new InputError("--max-size is for prune. Leave it out.");
    const named = args.text("cache-dir") ?? defaultCacheDir(), dir = resolve(named);
    if (named === "") throw new InputError("--cache-dir is empty. Name a folder.");
    const limit = size === undefined ? cacheLimitBytes() : parseByteSize(size, "--max-size");
    const { kept, removed } = action === "info"
      ? { kept: cacheUsage(dir), removed: undefined }
      : await pruneCache(dir, action === "clear" ? 0 : limit);
    if (args.has("json")) print(JSON.stringify({ format: 1, dir, ...kept, limit_bytes: limit, removed }));
    else {
      if (removed) print(`Removed ${describe(removed)}.`);
      print(`${dir} holds ${describe(kept)}. Its limit is ${formatByteSize(limit)}.`);
    }
    return EXIT.measured;
  },
};

function describe({ entries, bytes }: CacheUsage): string {
  return `${entries} ${entries === 1 ? "entry" : "entries"}, ${formatByteSize(bytes)}`;
}
