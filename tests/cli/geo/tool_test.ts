import { deepEqual, equal, match } from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../support/prerequisites.ts";
import { biruni, scratch } from "../../support/processes.ts";

Deno.test("a bad line gets an ERROR line and status 1, and the rest are still converted", async () => {
  const { code, stdout } = await biruni(["geo", "GeoConvert", "-u"], { input: "\ufeff38SMB4488\r\n91 0\r\n-1 3" });
  deepEqual([code, stdout], [1, "38n 444500 3688500\nERROR: Latitude 91d not in [-90d, 90d]\n31s 500000 9889470\n"]);
});

Deno.test("the route of GeodSolve's manual comes from an input string", async () => {
  const route = "40:38:23N 073:46:44W 01:21:33N 103:59:22E // JFK to SIN|";
  const flags = ["-i", "-:", "-p", "0", "--comment-delimiter", "//", "--line-separator", "|", "--input-string", route];
  equal((await biruni(["geo", "GeodSolve", ...flags])).stdout, "003:18:29.9 177:29:09.2 15347628 // JFK to SIN\n");
});

Deno.test("a line is answered before the next is sent", async () => {
  const args = ["run", "-qA", "--no-lock", join(ROOT, "mod.ts"), "geo", "CartConvert", "-p", "2"];
  const child = new Deno.Command(Deno.execPath(), { args, stdin: "piped", stdout: "piped" }).spawn();
  const writer = child.stdin.getWriter(), reader = child.stdout.getReader();
  await writer.write(new TextEncoder().encode("33.3 44.4 6000\n"));
  equal(new TextDecoder().decode((await reader.read()).value), "3816209.60 3737108.55 3485109.57\n");
  await writer.close();
  await reader.cancel();
  equal((await child.status).code, 0);
});

Deno.test("a wrong flag shows the usage with status 1, and -h with status 0", async () => {
  const [wrong, help] = await Promise.all([biruni(["geo", "Planimeter", "-x"]), biruni(["geo", "Planimeter", "-h"])]);
  deepEqual([wrong.code, help.code], [1, 0]);
  match(wrong.stderr, /"-x" is not a flag[^]*--geoconvert-input/);
  match(help.stdout, /^Usage: biruni geo Planimeter/);
});

Deno.test("the input file is never overwritten by the output", async () => {
  using folder = scratch({ points: "1 2\n" });
  const { code } = await biruni(["geo", "GeoConvert", "--input-file", "points", "--output-file", "./points"], {
    cwd: folder.dir,
  });
  deepEqual([code, folder.read("points")], [1, "1 2\n"]);
});
