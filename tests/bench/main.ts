// Runs every benchmark, or those whose names hold one of the arguments.
import { findFiles } from "../../lib/io/find_files.ts";

for (const file of findFiles("*_bench.ts", { baseDir: import.meta.dirname })) {
  if (Deno.args.length === 0 || Deno.args.some((part) => file.includes(part))) await import(`./${file}`);
}
