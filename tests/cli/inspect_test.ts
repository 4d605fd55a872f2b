import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { fileWith } from "../camera/support.ts";
import { near } from "../support/assertions.ts";
import { biruni, scratch } from "../support/processes.ts";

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
