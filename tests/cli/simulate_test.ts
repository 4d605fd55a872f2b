import { deepEqual, equal, match } from "node:assert/strict";
import { openPhoto } from "../../mod.ts";
import { near } from "../support/assertions.ts";
import { biruni, scratch } from "../support/processes.ts";

const SMALL = ["--width", "640", "--height", "480"];

Deno.test("simulate prints flags with which measure finds its true radius", async () => {
  using folder = scratch();
  const scene = ["--radius", "2500km", "--altitude", "400km", "--focal-px", "500", "--roll", "40", ...SMALL];
  const { flags, radius_m } = JSON.parse(
    (await biruni(["simulate", "a.png", ...scene, "--json"], { cwd: folder.dir })).stdout,
  );
  equal(radius_m, 2_500_000);
  const { stdout } = await biruni(["measure", "a.png", ...flags, "--json"], { cwd: folder.dir });
  near(JSON.parse(stdout).radius_m / radius_m, 1, 0.005);
});

Deno.test("simulate writes the time, the place, the altitude and the focal length in EXIF", async () => {
  using folder = scratch();
  const stamp = ["--time", "2024-03-09T14:05:00.25Z", "--latitude", "-33.86", "--longitude", "151.2"];
  const scene = ["--radius", "6000km", "--altitude", "FL350", "--air", "day", "--focal-px", "499.2", ...SMALL];
  const { stdout } = await biruni(["simulate", "a.jpg", ...scene, ...stamp], { cwd: folder.dir });
  match(stdout, /true radius of 6,000 km[^]*biruni measure a.jpg --altitude 10668/);
  const { exif, camera } = (await openPhoto(Deno.readFileSync(folder.path("a.jpg")), "a.jpg", {})).shot;
  deepEqual(exif.time, { unixMs: Date.parse("2024-03-09T14:05:00.25Z"), hasZone: true });
  near(exif.latDeg, -33.86, 1e-6);
  near(exif.lonDeg, 151.2, 1e-6);
  near(exif.gpsAltitudeM, 10_668, 0.5);
  near(exif.exposureValue, 14, 0.01);
  near(camera.focalPx.value, 499.2, 1);
});

Deno.test("simulate refuses bad input with the remedy, and writes nothing", async () => {
  using folder = scratch({ "mine.jpg": "precious" });
  const cases = [
    [["mine.jpg", "--class", "disc"], /mine.jpg exists.*--force/],
    [["a.gif", "--class", "disc"], /\.jpg or \.png/],
    [["a.jpg", "--radius", "5km"], /--altitude is missing/],
    [["a.jpg", "--class", "baloon"], /Did you mean "balloon"/],
    [["a.jpg", "--class", "disc", "--roll", "3"], /--roll is drawn at random/],
  ];
  for (const [args, message] of cases) {
    const { code, stderr } = await biruni(["simulate", ...args], { cwd: folder.dir });
    equal(code, 2);
    match(stderr, message);
  }
  deepEqual([folder.list(), folder.read("mine.jpg")], [["mine.jpg"], "precious"]);
});
