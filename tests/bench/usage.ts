import { ROOT } from "../support/prerequisites.ts";
import { execute } from "../support/processes.ts";

/** The CPU time and the peak memory of one command of Biruni's in a scratch folder, by GNU time. */
export async function usageOf(folder, ...words) {
  const command = [Deno.execPath(), "run", "-qA", `${ROOT}mod.ts`, ...words];
  const { stdout, stderr } = await execute("time", ["-qo", "usage", "-f", "%M %U %S %x", ...command], {
    cwd: folder.dir,
  });
  const [kilobytes, userS, systemS, status] = folder.read("usage").split(" ").map(Number);
  return { seconds: userS + systemS, megabytes: kilobytes / 1024, status, said: stdout + stderr };
}
