import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { fileWith } from "../camera/support.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";
import { ffmpeg } from "../support/videos.ts";

const PHONE = await fileWith({
  IFD0: { Make: "Apple", Model: "iPhone 13" },
  IFD2: { FocalLength: "51/10", FocalLengthIn35mmFilm: "26" },
  IFD3: { GPSLatitude: "47/1 30/1 0/1", GPSLongitude: "8/1 15/1 0/1", GPSAltitude: "10668/1" },
});

Deno.test("inspect shows each fact with its source, and the position only when asked", async () => {
  using folder = scratch({ "a.jpg": PHONE });
  const { code, stdout } = await biruni(["inspect", "a.jpg"], { cwd: folder.dir });
  equal(code, 0);
  match(stdout, /Apple iPhone 13[^]*60 px ± 2 px \(EXIF 35 mm equivalent\)[^]*phones[^]*\(EXIF GPS\)/);
  doesNotMatch(stdout, /47\.5|8\.25/);
  const args = ["inspect", "a.jpg", "--json", "--gps", "--longitude", `0°12'18"W`, "--time", "9 Mar 2024 14:05 +1"];
  const { position_deg, time } = JSON.parse((await biruni(args, { cwd: folder.dir })).stdout);
  near(position_deg[1], -0.205, 1e-12);
  deepEqual([position_deg[0], time], [47.5, "2024-03-09T13:05:00Z"]);
});

Deno.test("inspect goes on past a missing focal length and a damaged file", async () => {
  using folder = scratch({ "a.jpg": PHONE, "bare.jpg": await fileWith({}), "cut.jpg": "" });
  const { code, stdout } = await biruni(["inspect", "cut.jpg", "bare.jpg", "a.jpg", "--json"], { cwd: folder.dir });
  const [cut, bare, phone] = stdout.trim().split("\n").map((line) => JSON.parse(line));
  deepEqual([code, cut.status, bare.optics, phone.optics.confidence], [2, "error", null, "high"]);
  match(bare.warnings[0], /no focal length/);
  doesNotMatch(stdout, /47\.5|8\.25/);
});

Deno.test("a lens is taken from a calibration file or the Lensfun data set, but not from two sources", async () => {
  using folder = scratch({
    "a.jpg": PHONE,
    "lens.yaml": "K: [70, 0, 41, 0, 70, 29, 0, 0, 1]\nD: [-0.1, 0, 0, 0]\n",
    "lensfun/misc.xml": `<lens><model>Mine</model><cropfactor>1</cropfactor>
      <distortion model="poly3" focal="5.1" k1="-0.01"/></lens>`,
  });
  const run = (...flags) =>
    biruni(["inspect", "a.jpg", "--json", ...flags], { cwd: folder.dir, env: { BIRUNI_DATA: folder.dir } });
  const calibrated = JSON.parse((await run("--calibration", "lens.yaml")).stdout).optics;
  deepEqual([calibrated.focal_px.value, calibrated.principal_px, calibrated.distortion.k1], [70, [41, 29], -0.1]);
  near(JSON.parse((await run("--lens-name", "mine")).stdout).optics.distortion.b, -0.01 / 1.01, 1e-12);
  match((await run("--lens", "ideal", "--ptlens", "0,-0.01,0")).stderr, /--ptlens is given as well as lens ideal/);
});

Deno.test("inspect shows a flight log without a photo", async () => {
  const log = "time,alt_ft\n2024-06-01T10:00:00Z,1000\n2024-06-01T10:05:00Z,2000\n";
  using folder = scratch({ "a.csv": log, "b.dat": log, "bad.csv": "nothing\n" });
  const run = (...args) => biruni(["inspect", ...args], { cwd: folder.dir });
  match((await run("a.csv")).stdout, /unit +ft\n +fixes +2, from 2024-06-01.10:00/);
  deepEqual(JSON.parse((await run("--flight-log", "b.dat", "--json")).stdout).flight_log.altitudes_m, [304.8, 609.6]);
  const { code, stderr } = await run("bad.csv");
  deepEqual([code, /bad.csv is not a flight log/.test(stderr)], [2, true]);
});

testNeeding("ffmpeg", "inspect shows the first frame of a video, with the time of its file", async () => {
  using folder = scratch();
  await ffmpeg(folder, "-f lavfi -i color=size=320x240:duration=1 -metadata creation_time=2024-06-01T10:00:00Z a.mp4");
  const { width, time } = JSON.parse((await biruni(["inspect", "a.mp4", "--json"], { cwd: folder.dir })).stdout);
  deepEqual([width, time.slice(0, 10)], [320, "2024-06-01"]);
});
