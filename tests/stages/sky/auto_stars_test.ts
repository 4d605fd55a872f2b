import { equal, match, ok } from "node:assert/strict";
import { holds, near } from "../../support/assertions.ts";
import { shared, testNeeding } from "../../support/prerequisites.ts";
import { biruni, scratch } from "../../support/processes.ts";

async function measured(photo, args, data = shared("reference")) {
  using folder = scratch();
  const env = { BIRUNI_DATA: data ?? folder.dir, XDG_DATA_HOME: folder.dir };
  const command = [
    "measure",
    shared(photo.includes("/") ? photo : `photos/${photo}.jpg`),
    "--json",
    "--stars",
    "auto",
    ...args,
  ];
  const { stdout, stderr } = await biruni(command, { cwd: folder.dir, env });
  ok(stdout, stderr);
  return JSON.parse(stdout);
}

testNeeding("shared", "the stars of real frames agree with ESA's plate solutions, with no limb in sight", async () => {
  for (const [photo, platePx, told] of [["ISS029-E-8492", 2280.8, 1.05], ["ISS030-E-102170_dc", 6056.4, 0.95]]) {
    const { focal_px, inputs } = await measured(photo, ["--altitude", "400km", "--focal-px", `${told * platePx}`]);
    near(focal_px / platePx, 1, 0.006);
    match(inputs.focal_px.source, /\d+ stars/);
  }
});

testNeeding("shared", "the stars of a real thumbnail are a level", async () => {
  // Where the station was, by an element set of 2012-04-14.
  const place = ["--latitude", "26.06", "--longitude", "-56.10", "--altitude", "396.3km+-3km", "--clock-error", "30s"];
  const { vertical, interval95_m } = await measured("ISS030-E-227588", place);
  equal(vertical.source, "stars");
  near(vertical.dip_deg, 19.4, 2);
  ok(holds(interval95_m, 6_371_000));
});

testNeeding(
  "shared",
  "a photo of towns keeps its focal length or asks for one; the catalogue is asked for",
  async () => {
    const args = ["--altitude", "420km"], towns = await measured("iss_night_nadir", [...args, "--focal-px", "1500"]);
    equal(towns.focal_px, 1500);
    match(towns.warnings.join(), /No stars could be named/);
    match((await measured("ART002-E-23577", args)).message, /no focal length.*stars could not be named/);
    match((await measured("iss_night_nadir", args, null)).message, /biruni data get hipparcos/);
  },
);

testNeeding("shared", "the stars of a real time lapse show that it was cropped, and its interval holds", async () => {
  const { interval95_m, warnings } = await measured("clips/iss-night.gif", ["--altitude", "415km"]);
  ok(holds(interval95_m, 6_371_000), String(interval95_m));
  match(warnings.join(), /has 75 pictures.*another distortion or centre/);
});
