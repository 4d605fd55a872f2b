import { deepEqual, equal, match, ok } from "node:assert/strict";
import { sampleFlightClip } from "../../lib/scene/sampler/clips.ts";
import { holds, near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";
import { encodeFilm } from "../support/videos.ts";

async function jointOf(folder, ...args) {
  const { stdout, stderr } = await biruni(["measure", ...args, "--joint", "--json", "-j", "1"], { cwd: folder.dir });
  ok(stdout, stderr);
  return JSON.parse(stdout.trim().split("\n").at(-1));
}

testNeeding(
  ["shared", "ffmpeg"],
  "another renderer's clip through an unnamed fisheye gives its lens and its dip",
  async () => {
    using folder = scratch();
    const flight = shared("sweeps/rendered-fisheye"), truth = JSON.parse(Deno.readTextFileSync(`${flight}/truth.json`));
    const facts = [`${flight}/clip-2.mp4`, `--flight-log=${flight}/log.csv`, "--focal-px=460+-15%", "--every=3s"];
    const joint = await jointOf(folder, ...facts, "--report=a.html", "--save-calibration=lens.json"),
      [sweep] = joint.sweeps;
    near(joint.focal_px / truth.focal_px, 1, 0.003);
    near(joint.radius_m / truth.radius_m, 1, 0.1);
    holds(joint.interval95_m, truth.radius_m);
    ok(joint.interval95_m[1] / joint.interval95_m[0] < 2 && sweep.turn_deg > 240 && sweep.dip_sigma_deg < 0.15);
    ok(joint.photos.every((photo) => photo.used && photo.sweep === 0));
    near(Number(/data:image\/jpeg.*?>dip ([\d.]+)°/s.exec(folder.read("a.html"))[1]), sweep.dip_deg, 0.05);
    equal(JSON.parse(folder.read("lens.json")).focal_px, joint.focal_px);

    const untied = await jointOf(folder, ...facts, "--sweep=none");
    deepEqual(untied.sweeps, []);
    ok(untied.inputs.focal_px.sigma > 10 * joint.inputs.focal_px.sigma);
  },
);

testNeeding("ffmpeg", "a steady camera over sliding ground gives what its bows give, and says why", async () => {
  using folder = scratch();
  const film = sampleFlightClip(4, { width: 400, height: 224, seconds: 6, framesPerS: 2, clip: 0, clips: 1 });
  await encodeFilm(folder, "a.mp4", { ...film, speedMPerS: [250, 0], attitudeAt: () => film.attitudeAt(0) });
  const facts = ["a.mp4", "--altitude=24km", `--focal-px=${film.scene.focalPx}`];
  const joint = await jointOf(folder, ...facts), untied = await jointOf(folder, ...facts, "--sweep=none");
  deepEqual([joint.sweeps, joint.interval95_m], [[], untied.interval95_m]);
  match(joint.warnings.join(), /not tied into a sweep.*did not turn/);
  equal(untied.warnings.length, joint.warnings.length - 1);
});
