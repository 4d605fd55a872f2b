import { deepEqual, equal, ok } from "node:assert/strict";
import { rayThrough } from "../../lib/camera/camera.ts";
import { describeShot } from "../../lib/camera/shot.ts";
import { statedLensIn } from "../../lib/camera/stated_lens.ts";
import { goProFixes } from "../../lib/camera/video/gopro_gps.ts";
import { earlierChaptersOf, inRecordedOrder } from "../../lib/camera/video/recordings.ts";
import { groupsIn } from "../../lib/image/video/gpmf.ts";
import { near } from "../support/assertions.ts";
import { gps5, settingsOf } from "./gopro.ts";

function cameraWith(settings, [width, height] = [1920, 1080]) {
  const exif = { make: "GoPro", model: "HERO99", statedLens: statedLensIn(groupsIn(settingsOf(settings)).at(-1)) };
  return describeShot({ name: "a", width, height, exif }).camera;
}

const offAxisDeg = (camera, pixel) => Math.acos(rayThrough(camera, pixel)[2]) * 180 / Math.PI;

Deno.test("a HERO12's polynomial gives the field that GoPro publishes, and is followed across the frame", () => {
  const POLY = [0, 2.102141, 0.142031, -1.016939, 0.630049, 0, 0], ZMPL = [0.713477];
  const camera = cameraWith({ VFOV: "W", POLY, ZMPL }, [1600, 1400]);
  near(2 * offAxisDeg(camera, [-0.5, -0.5]), 156, 1);
  for (const part of [0.2, 0.5, 0.8]) {
    const angleRad = POLY.reduce((sum, term, power) => sum + term * (part * ZMPL) ** power, 0);
    near(offAxisDeg(camera, [799.5 + 800 * part, 699.5 + 700 * part]), angleRad * 180 / Math.PI, 0.05);
  }
  ok(camera.lens.barrel.sigma <= 0.01);
  near(2 * offAxisDeg(cameraWith({ VFOV: "W", POLY, ZFOV: [120] }), [-0.5, -0.5]), 120, 0.1);
});

Deno.test("the stated field or the mode gives the lens of any model, and an unknown zoom is a doubt", () => {
  const linear = cameraWith({ VFOV: "L", ZFOV: [90] });
  near(linear.focalPx.value, Math.hypot(960, 540), 1e-6);
  equal(linear.lens.distortion.model, "none");
  near(2 * offAxisDeg(cameraWith({ VFOV: "W", ZFOV: [133] }), [-0.5, -0.5]), 133, 1e-6);
  const wide = cameraWith({ VFOV: "W", DZOM: "Y", DZST: [0] }), { value } = wide.focalPx;
  deepEqual([wide.lens.distortion.model, wide.focalRangePx], ["fisheye", undefined]);
  deepEqual(cameraWith({ VFOV: "W", DZOM: "Y", DZST: [50] }).focalRangePx, [value, 2 * value]);
});

Deno.test("a height is brought from the ellipsoid to the sea, unless the camera has done that", async () => {
  // EGM96 lies 31.6 m under the ellipsoid here, by NGA's own test values.
  const place = { unixMs: 0, latDeg: 38.628155, lonDeg: -90.220845, altitudeM: 1000 };
  const heightOf = async (model, datum) =>
    (await goProFixes([{ tick: 0, group: groupsIn(gps5({ ...place, datum })).at(-1) }], model)).fixes[0].altitudeM;
  near(await heightOf("HERO7 Black"), 1031.6, 0.1);
  deepEqual([await heightOf("HERO8 Black", "MSLV"), await heightOf("HERO11 Black")], [1000, 1000]);
});

Deno.test("names that differ only in a number count up, and chapters follow their recording", () => {
  const names = ["v10.mp4", "v2.mp4", "launch.mp4", "burst.mp4", "GP010007.MP4", "GOPR0007.MP4", "GOPR0008.MP4"];
  deepEqual(inRecordedOrder(names), [1, 0, 2, 3, 5, 4, 6].map((index) => names[index]));
  deepEqual(earlierChaptersOf("d/GP020007.MP4"), ["d/GOPR0007.MP4", "d/GP010007.MP4"]);
  deepEqual(earlierChaptersOf("gx020007.mp4"), ["gx010007.mp4"]);
});
