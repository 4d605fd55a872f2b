import { deepEqual, equal, match, ok } from "node:assert/strict";
import { holds, near } from "../support/assertions.ts";
import { DISC_FLAGS, DISC_RADIUS_M, discImage } from "../support/discs.ts";
import { exactLimb } from "../support/limbs.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, deno, scratch } from "../support/processes.ts";

const disc = await discImage().png().toBuffer();
const { points } = exactLimb({ radiusM: 3e6, altitudeM: 2e4, pitchRad: 0.2, count: 15 });
const POINTS = JSON.stringify({ image_size: [4000, 3000], points: points.map(([x, y]) => [x + 0.5, y + 0.5]) });
const configWith = (r) =>
  JSON.stringify({
    init_parameter_values: { r, h: 2e4, f: 0.006, w: 0.008 },
    parameter_limits: { r: [0.9 * r, 1.1 * r], h: [1e4, 3e4], f: [0.005, 0.007], w: [0.007, 0.009] },
  });

async function measured(folder, ...args) {
  const { code, stdout, stderr } = await biruni(["measure", ...args, "--json"], { cwd: folder.dir });
  equal(code, 0, stderr);
  return JSON.parse(stdout);
}

Deno.test("points and a config need no photo, and the config's radius changes nothing", async () => {
  using folder = scratch({ "p.json": POINTS, "near.json": configWith(3e6), "far.json": configWith(6e7) });
  const flags = ["--points", "p.json", "-p", "unknown"];
  const result = await measured(folder, "absent.jpg", "-c", "far.json", ...flags, "-o", "out.json");
  near(result.radius_m / 3e6, 1, 1e-4);
  deepEqual(await measured(folder, "--camera-config", "near.json", ...flags), result);
  const written = JSON.parse(folder.read("out.json"));
  deepEqual([written.radius_km, written.radius_uncertainty_km], [result.radius_m / 1000, result.sigma_m / 1000]);
  const spelled = ["-a", "20km", "-l", "l1", "--minimizer", "basinhopping", "--minimizer-preset", "fast", "-v"];
  near((await measured(folder, "-c", "far.json", ...flags, ...spelled)).radius_m / 3e6, 1, 1e-3);
});

Deno.test("a crop's sidecar keeps the scale and the principal point of the whole frame", async () => {
  const crop = {
    version: "1.0",
    scaled_w: 0.027,
    crop_region: [0.6, 30.2, 360.9, 330.4],
    original_dimensions: [480, 360],
  };
  using folder = scratch({
    "whole.png": disc,
    "cut.png": await discImage().extract({ left: 0, top: 30, width: 360, height: 300 }).png().toBuffer(),
    "cut.crop.json": JSON.stringify({ planet_ruler_crop: crop }),
    "cut.yaml": "init_parameter_values: { f: 0.024, w: 0.027 }\nparameter_limits: { f: [0, 1], w: [0, 1] }",
  });
  const flags = ["--distance", "1e8", "-p", "unknown", "--lens", "ideal"];
  const whole = await measured(folder, "whole.png", "--focal-px", "320", ...flags);
  for (const optics of [["--focal-length", "24"], ["-c", "cut.yaml"]]) {
    const cut = await measured(folder, "cut.png", ...optics, ...flags);
    near(cut.focal_px, 320, 1e-6);
    near(cut.radius_m / whole.radius_m, 1, 0.002);
  }
});

Deno.test("a segmenter in a file, or a painted mask, finds the limb", async () => {
  using folder = scratch({
    "a.png": disc,
    "mask.png": await discImage().resize(240).threshold(60).png().toBuffer(),
    "bright.ts": `export default ({ width, height, channels, data }) =>
      [{ width, height, data: data.filter((_, i: number) => i % channels === 0).map((value) => +(value > 60)) }];`,
  });
  for (const how of [["-d", "segmentation", "--backend", "bright.ts"], ["--mask", "mask.png"]]) {
    const result = await measured(folder, "a.png", ...DISC_FLAGS, ...how, "--exclude", "0,0,200,360");
    near(result.radius_m / DISC_RADIUS_M, 1, 0.005);
    ok(result.limb.every(([x]) => x > 199));
  }
});

Deno.test("flags that cannot be met are refused, and no input is written over", async () => {
  using folder = scratch({ "p.json": POINTS, "c.json": configWith(3e6), "a.png": disc });
  const cases = [
    [["--points", "p.json", "-a", "9km"], /p\.json does not give the focal length/],
    [["--points", "p.json", "-c", "c.json", "-o", "c.json"], /would write over the input c\.json/],
    [
      ["a.png", "-d", "gradiant-break"],
      /--detection-method "gradiant-break" is not known\. Did you mean "gradient-break"/,
    ],
    [["a.png", "-d", "gradient-break", "--backend", "sam"], /--backend is for the method segmentation/],
    [["a.png", "-d", "manual", ...DISC_FLAGS], /a_limb_points\.json does not exist yet/],
  ];
  for (const [args, message] of cases) {
    const { code, stderr } = await biruni(["measure", ...args], { cwd: folder.dir });
    equal(code, 2, stderr);
    match(stderr, message);
  }
  equal(folder.read("c.json"), configWith(3e6));
});

Deno.test("init writes a pipeline that Deno runs, and never writes over one", async () => {
  using folder = scratch({ "my photo.png": disc });
  const init = () => biruni(["init", "my photo.png", ...DISC_FLAGS, "-o", "work/p.yaml"], { cwd: folder.dir });
  equal((await init()).code, 0);
  const { stdout, stderr } = await deno(["run", "-qA", "work/p.yaml", "--json", "--no-cache"], { cwd: folder.dir });
  near(JSON.parse(stdout).results[0].radius_m / DISC_RADIUS_M, 1, 0.003, stderr);
  deepEqual(folder.list("work/out"), ["my photo.html", "my photo.json"]);
  match((await init()).stderr, /work\/p\.yaml exists already/);
});

Deno.test("list names the demos, the bodies and the methods", async () => {
  match((await biruni(["list"])).stdout, /pluto .*mars.*gradient-break.*shgo.*savgol/s);
});

testNeeding("shared", "each demo holds its body's radius", async () => {
  using folder = scratch();
  for (const [planet, radiusM] of Object.entries({ earth: 6_371_000, pluto: 1_188_300, saturn: 58_232_000 })) {
    const { stdout } = await biruni(["demo", "--planet", planet, "--json"], {
      cwd: folder.dir,
      env: { BIRUNI_DATA: shared() },
    });
    ok(holds(JSON.parse(stdout).interval95_m, radiusM), planet);
  }
});
