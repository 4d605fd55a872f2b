import { ok } from "node:assert/strict";
import { delimiter, dirname } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { execute } from "../support/processes.ts";

/** Commands that wait for a person, fetch data or take minutes. They have their own tests; here their flags are read. */
const ONLY_PARSED = /^biruni (studio|validate|demo|data get|measure .*--stars)\b/;

/** A line of output without its numbers, whose last digits differ between builds of the JPEG library. */
export function wordingOf(line) {
  return line.trim().replace(/-?\d[\d,.]*/g, "0").replace(/ +/g, " ");
}

/** The lines that a shell example of the manual prints in a reader's folder. */
export async function printedBy({ code: commands, place }, folder) {
  const env = { BIRUNI_CACHE: folder.path("cache"), PATH: dirname(Deno.execPath()) + delimiter + Deno.env.get("PATH") };
  const printed = [];
  for (const line of commands.replaceAll("\\\n", "").replace(/ *#.*/g, "").split("\n").filter(Boolean)) {
    const typed = line.replace(/^npx -y deno@\S+/, "deno"), task = /^deno task (\S+)/.exec(typed)?.[1];
    if (task) {
      ok(task in config.tasks, place);
      continue;
    }
    const script = `biruni() { deno run -qA mod.ts "$@"; }; ${typed} ${ONLY_PARSED.test(typed) ? "--help" : ""}`;
    const { code, stdout, stderr } = await execute("bash", ["-o", "pipefail", "-c", script], { cwd: folder.dir, env });
    // A photo from an airliner may well be unconstrained.
    ok(code === 0 || code === 3, `${place}: ${line}\n${stderr}`);
    printed.push(...`${stdout}\n${stderr}`.split("\n"));
  }
  return printed;
}
