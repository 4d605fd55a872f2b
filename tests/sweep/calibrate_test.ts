import { deepEqual, equal, match } from "node:assert/strict";
import { near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";

testNeeding(
  "shared",
  "a real circle of photos gives the focal length that Autostitch finds, in a file that is read back",
  async () => {
    using folder = scratch();
    const photos = shared("sweeps/turn-outdoors"), options = { cwd: folder.dir };
    const { code, stdout } = await biruni(["calibrate", photos, "-o", "lens.json", "--json"], options);
    const { focal_px, focal_sigma_px } = JSON.parse(stdout);
    equal(code, 0);
    near(focal_px, 705, Math.min(2 * focal_sigma_px, 14));
    const inspected = await biruni(
      ["inspect", `${photos}/prtn00.jpg`, "--calibration", "lens.json", "--json"],
      options,
    );
    const { value, sigma } = JSON.parse(inspected.stdout).optics.focal_px;
    near(value, focal_px, 1e-9);
    near(sigma, focal_sigma_px, 1e-9);
  },
);

testNeeding(["shared", "ffmpeg"], "a real walk is said not to turn, and leaves no lens file", async () => {
  using folder = scratch();
  const { code, stderr } = await biruni(["calibrate", shared("clips/hero7.mp4"), "-o", "lens.json", "--no-cache"], {
    cwd: folder.dir,
  });
  equal(code, 3);
  match(stderr, /The camera did not turn/);
  deepEqual(folder.list().filter((name) => name.endsWith(".json")), []);
});

Deno.test("calibrate names a photo that it cannot read, and does not write over one", async () => {
  using folder = scratch({
    "a.jpg": new Uint8Array([255, 216, 255, 224, 0]),
    "b.jpg": new Uint8Array([255, 216, 255, 225]),
  });
  for (
    const [args, cause] of [[["a.jpg"], /photos that overlap/], [["."], /a\.jpg/], [[".", "-o", "b.jpg"], /write over/]]
  ) {
    const { code, stderr } = await biruni(["calibrate", ...args], { cwd: folder.dir });
    equal(code, 2, stderr);
    match(stderr, cause);
  }
});
