// The photos of ../shared/cases, and the real ones whose scale or fix is not what it seems.
import { deepEqual, equal, match, notEqual, ok, rejects } from "node:assert/strict";
import { openPhoto } from "../../lib/camera/mod.ts";
import { sharp } from "../../lib/deps/sharp.ts";
import { measure } from "../../mod.ts";
import { near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { holdsFocal } from "./support.ts";

const shotOf = async (path) => (await openPhoto(Deno.readFileSync(shared(path)), path)).shot;
const caseOf = (name) => shotOf(`cases/photos/${name}`);
const measured = (name, options) => measure(shared(`cases/photos/${name}`), options);

function holdsEarth(result) {
  const [low, high] = result.interval95_m;
  ok(low < 6371e3 && (high ?? Infinity) > 6371e3, `${result.file}: ${low} to ${high}`);
}

testNeeding("shared", "a Raspberry Pi's cropped modes have their scale, and hold the radius", async () => {
  for (const [name, truePx] of [["pi3_1536x864", 1693], ["pi2_1920x1080", 2714], ["pi3_2304x1296", 1693]]) {
    const result = await measured(`${name}.jpg`, { altitude: "420km+-1" });
    near(result.focal_px, truePx, 2, name);
    equal(result.status, "ok");
    holdsEarth(result);
  }
});

testNeeding("shared", "a real Raspberry Pi names itself in the EXIF directory", async () => {
  near((await shotOf("field/balloon/pi-camera-3-upward.jpg")).camera.focalPx.value, 1693, 2);
});

testNeeding("shared", "the bend of an uncorrected drone's lens is not taken for the Earth's", async () => {
  const result = await measured("drone_uncorrected.jpg", { altitude: "500+-5" });
  notEqual(result.status, "ok");
  holdsEarth(result);
});

testNeeding("shared", "an action camera's linear mode holds the radius, whether or not it is named", async () => {
  for (const lens of ["auto", "corrected"]) {
    holdsEarth(await measured("action_linear.jpg", { altitude: "30000+-50", camera: "GoPro HERO8 Black", lens }));
  }
});

testNeeding("shared", "a swept panorama is refused as one", async () => {
  await rejects(measured("pano.jpg", { altitude: 10668 }), /swept panorama/);
});

testNeeding("shared", "old fixes and bad GPS clocks leave the time right", async () => {
  for (const [name, age] of [["stale20", 22], ["stale", 97], ["1970"], ["local"]]) {
    const { viewpoint, warnings } = await caseOf(`gps_${name}.jpg`);
    deepEqual(viewpoint.time, { unixMs: Date.UTC(2024, 2, 19, 14, 5, 30), hasZone: true }, name);
    if (age) match(warnings[0], new RegExp(`${age} minutes old.*not trusted`));
  }
  equal((await caseOf("gps_zero.jpg")).viewpoint.heading, undefined);
});

testNeeding("shared", "a preview's pitch is not the sensor's, and a pitch needs no recorded size", async () => {
  ok(holdsFocal((await caseOf("fuji_tif_no35.jpg")).camera, 840));
  near((await caseOf("fp_nosize.jpg")).camera.focalPx.value, 1009, 1);
});

testNeeding("shared", "real crops of the Moon are read as crops", async () => {
  for (const [name, keptPx] of [["deep-crop", 150 / 17.3 * 4608], ["trimmed-in-camera", 300 / 23.5 * 6000]]) {
    const { camera, warnings } = await shotOf(`field/moon/${name}.jpg`);
    near(camera.focalPx.value / keptPx, 1, 0.03, name);
    ok(camera.focalRangePx[0] < keptPx / 4);
    match(warnings[0], /--cropped-from/);
  }
});

testNeeding("shared", "the camera's thumbnail tells a reduced Moon from a cropped one of the same size", async () => {
  const original = Deno.readFileSync(shared("field/moon/reduced.jpg")), wholePx = 300 / 22.3 * 3984;
  // The first segment is the EXIF, which is put back as a plain tool leaves it.
  const head = original.subarray(0, 4 + 256 * original[4] + original[5]);
  const cameraOf = async (image) =>
    (await openPhoto(new Uint8Array([...head, ...(await image.jpeg().toBuffer()).subarray(2)]), "a.jpg")).shot.camera;
  const reduced = await cameraOf(sharp(original).resize(1500, 1000));
  near(reduced.focalPx.value, wholePx * 1500 / 3984, 1);
  equal(reduced.focalRangePx, undefined);
  near(
    (await cameraOf(sharp(original).extract({ left: 1242, top: 828, width: 1500, height: 1000 }))).focalPx.value,
    wholePx,
    1,
  );
});
