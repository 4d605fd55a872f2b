import { equal, match } from "node:assert/strict";
import { pgmFile } from "../../../earth/model_files.ts";
import { biruni, scratch } from "../../../support/processes.ts";

/** Runs a tool on a machine that has no data but the folder's. */
function geo(folder, command, input, variables = {}) {
  const env = {
    GEOGRAPHICLIB_DATA: folder.dir,
    BIRUNI_DATA: folder.path("sets"),
    XDG_DATA_HOME: folder.dir,
    ...variables,
  };
  return biruni(["geo", ...command.split(" ")], { cwd: folder.dir, input, env });
}

Deno.test("with no data, the tools answer from the built-in models as GeographicLib's manuals do", async () => {
  using folder = scratch();
  const magnetic = await geo(folder, "MagneticField -r", "2020-12-25 16:46:33N 3:00:34W 300\n");
  equal(magnetic.stdout, "-1.47 11.98 33994.9 33983.7 -871.7 7214.7 34752.1\n0.13 -0.02 21.9 23.9 77.9 -8.4 19.7\n");
  const geoid = await geo(folder, "GeoidEval", "16:46:33N 3:00:34W\n");
  match(geoid.stdout, /^28\.7\d{3}\n$/);
  match(geoid.stderr, /egm96-5 is not installed, so the built-in/);
  match((await geo(folder, "Gravity -n grs80 -p 9", "45 0\n")).stdout, / -9.806199203\n$/);
});

Deno.test("with no model named, each date gets the WMM that covers it", async () => {
  using folder = scratch();
  const { stdout, stderr } = await geo(folder, "MagneticField", "2025 80 0 0\n2020 80 0 0\n");
  // The first test values that NOAA publishes with WMM2025 and WMM2020.
  equal(stdout.replace(/^(\S+ \S+) .* (\S+)$/gm, "$1 $2"), "1.28 83.21 55178.5\n-1.28 83.14 55000.1\n");
  equal(stderr, "");
});

Deno.test("a missing model names the command that brings it", async () => {
  using folder = scratch();
  for (
    const [command, set] of [["Gravity", "egm96"], ["GeoidEval -n egm84-30", "egm84"], [
      "MagneticField -n chaos-8.3",
      "chaos",
    ]]
  ) {
    const { code, stderr } = await geo(folder, command, "");
    equal(code, 1);
    match(stderr, new RegExp(`^Error reading .* Run: biruni data get ${set}\n$`));
  }
});

Deno.test("a flag beats a variable, which beats a data set", async () => {
  const places = ["flag", "own", "geoids", "sets/geoids"];
  using folder = scratch(Object.fromEntries(places.map((place, index) => [`${place}/flat.pgm`, pgmFile(() => index)])));
  const heightWith = async (flags, variables) =>
    (await geo(folder, `GeoidEval ${flags}`, "1 2\n", { GEOGRAPHICLIB_GEOID_NAME: "flat", ...variables })).stdout;
  match(await heightWith("-d flag", { GEOGRAPHICLIB_GEOID_PATH: "own" }), /^-?0.0000/);
  equal(await heightWith("-l", { GEOGRAPHICLIB_GEOID_PATH: "own" }), "1.0000\n");
  equal(await heightWith("-l"), "2.0000\n");
  equal(await heightWith("-l", { GEOGRAPHICLIB_DATA: "nowhere" }), "3.0000\n");
  equal(await heightWith("-n own/flat.pgm"), "1.0000\n");
});
