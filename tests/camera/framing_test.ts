import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { openPhoto, rayThrough } from "../../lib/camera/mod.ts";
import { readXmp } from "../../lib/camera/xmp.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { near } from "../support/assertions.ts";
import { fileWith, holdsFocal, shotWith } from "./support.ts";

/** Cameras that people point at the Moon: EXIF as they write it, their size, and their true focal length in pixels. */
const TELEPHOTOS = [
  [{ make: "OLYMPUS", model: "E-M10", focalLengthMm: 150 }, [4608, 3456], 150 / 17.3 * 4608],
  [{ make: "NIKON", model: "NIKON D3400", focalLengthMm: 300, focalLength35Mm: 450 }, [6000, 4000], 300 / 23.5 * 6000],
  [{ make: "SONY", model: "ILCE-7RM4", focalLengthMm: 400, focalLength35Mm: 400 }, [9504, 6336], 400 / 35.7 * 9504],
  [{ make: "Canon", model: "EOS 600D", focalLengthMm: 250, focalPlanePxPerMm: 225.5 }, [5184, 3456], 250 / 22.3 * 5184],
  [
    { make: "NIKON", model: "COOLPIX P900", focalLengthMm: 357, focalLength35Mm: 2000 },
    [4608, 3456],
    357 / 6.17 * 4608,
  ],
  [{ make: "Apple", model: "iPhone 15 Pro Max", focalLengthMm: 15.66, focalLength35Mm: 120 }, [4032, 3024], 13977],
];

/** What editors do to EXIF: keep it whole, sign it, rewrite its size, or drop that. */
const EDITS = [
  (original) => ({ recordedSize: original }),
  (original) => ({ recordedSize: original, software: "Windows Photo Editor 10" }),
  (_, size) => ({ recordedSize: size, software: "GIMP 2.10" }),
  (_, size) => ({ recordedSize: size, isResaved: true }),
  (_, size) => ({ recordedSize: size }),
  () => ({ software: "Adobe Photoshop Lightroom 6" }),
];

Deno.test("a telephoto's crop, of any shape and reduced or not, holds its true focal length", () => {
  const random = seededRandom(12), trials = 1800, missed = [];
  for (let i = 0; i < trials; i++) {
    const [exif, original, truePx] = TELEPHOTOS[i % TELEPHOTOS.length],
      edit = EDITS[Math.floor(random.uniform(0, EDITS.length))];
    const height = original[1] * random.uniform(0.08, 0.7);
    const width = height * [1, original[0] / original[1], random.uniform(0.8, 1.4)][Math.floor(random.uniform(0, 3))];
    const scale = random.uniform(0, 1) < 0.7 || height < 540 ? 1 : 1080 / height;
    const size = [width, height].map((side) => Math.round(side * scale));
    const { camera } = shotWith(size, { ...exif, ...edit(original, size) });
    if (!holdsFocal(camera, truePx * scale)) missed.push([exif.model, size, scale]);
  }
  // What is left happens to have the size of a whole sensor.
  ok(missed.length < 0.01 * trials, JSON.stringify([missed.length, missed.slice(0, 9)]));
});

Deno.test("a telephoto's whole frame has one reading, and a reduction is the likeliest of its own", () => {
  for (const [exif, original, truePx] of TELEPHOTOS) {
    for (const edit of EDITS) {
      const whole = shotWith(original, { ...exif, ...edit(original, original) });
      deepEqual([whole.camera.focalRangePx, whole.warnings], [undefined, []], exif.model);
      const size = [2048, Math.round(2048 * original[1] / original[0])];
      const { focalPx } = shotWith(size, { ...exif, ...edit(original, size) }).camera;
      near(focalPx.value / (truePx * 2048 / original[0]), 1, 0.03, exif.model);
    }
  }
});

Deno.test("the flag that the warning names settles the scale", () => {
  const [exif, recordedSize, truePx] = TELEPHOTOS[0], size = [443, 444];
  const { camera, warnings } = shotWith(size, { ...exif, recordedSize });
  near(camera.focalPx.value / truePx, 1, 0.01);
  match(warnings[0], /--cropped-from 4608x34\d\d /);
  const croppedFrom = { width: 4608, height: 3456, x: 0, y: 0, isAnywhere: true };
  const settled = shotWith(size, { ...exif, recordedSize }, { croppedFrom });
  deepEqual([settled.camera.focalRangePx, settled.warnings, settled.camera.principalPx], [undefined, [], [221, 221.5]]);
  ok(settled.camera.principalSigmaPx > 1000);
});

Deno.test("a Canon's crop mode shows in its pixel pitch", () => {
  const exif = { make: "Canon", model: "Canon EOS R5", focalLengthMm: 500, focalPlanePxPerMm: 8192 / 36 };
  near(shotWith([5088, 3392], { ...exif, recordedSize: [5088, 3392] }).camera.focalPx.value, 500 * 8192 / 36, 500);
});

Deno.test("a Raspberry Pi's mode follows from the size of its file", () => {
  const camera = (model, size) => shotWith(size, { make: "Raspberry Pi", model }).camera;
  // The focal length over the pitch of a pixel, or of a pair.
  for (
    const [model, size, truePx] of [
      ["imx708", [1536, 864], 4740 / 2.8],
      ["imx708", [4608, 2592], 4740 / 1.4],
      ["imx708_wide", [2304, 1296], 2750 / 2.8],
      ["imx219", [1920, 1080], 3040 / 1.12],
      ["/base/soc/i2c0mux/i2c@1/imx219@10", [640, 480], 3040 / 2.24],
      ["ov5647", [1920, 1080], 3600 / 1.4],
      ["RP_imx219", [1024, 768], 3040 / 1.12 * 1024 / 3280],
    ]
  ) {
    near(camera(model, size).focalPx.value / truePx, 1, 0.01, [model, size]);
    equal(camera(model, size).focalRangePx, undefined);
  }
  // Either of two modes may have been scaled to this.
  for (const sensorPx of [3072, 4608]) ok(holdsFocal(camera("imx708", [1280, 720]), 4740 / 1.4 * 1280 / sensorPx));
});

Deno.test("a swept panorama is refused, by its mark or by its shape", () => {
  const phone = { make: "samsung", model: "SM-G991B", focalLengthMm: 5.4 };
  throws(() => shotWith([1600, 500], { ...phone, panorama: "cylindrical" }), /swept panorama/);
  throws(() => shotWith([2000, 410], { ...phone, recordedSize: [8704, 1784] }), /swept panorama/);
  match(shotWith([4032, 900], { ...phone, recordedSize: [4032, 3024] }).warnings[0], /cropped/);
});

Deno.test("a drone's factory calibration is used unless the drone has applied it", () => {
  const data = " 2018-09-04;3670.28,3664.66,2.68,1.64,-0.268,0.113,0,0,-0.034";
  const shot = (flag) => {
    const xmp = `<x:xmpmeta><a drone-dji:DewarpData="${data}" drone-dji:DewarpFlag="${flag}"/></x:xmpmeta>`;
    const exif = { make: "DJI", model: "FC6310R", focalLength35Mm: 24, recordedSize: [5472, 3648] };
    return shotWith([5472, 3648], { ...readXmp(new TextEncoder().encode(xmp)), ...exif });
  };
  const [x, , z] = rayThrough(shot(0).camera, [
    2735.5 + 3670.28 * 0.5 * (1 - 0.268 / 4 + 0.113 / 16 - 0.034 / 64),
    1823.5,
  ]);
  near(x / z, 0.5, 1e-6);
  equal(shot(1).camera.lens.distortion.model, "none");
  ok(shot(1).camera.lens.barrel.sigma < 0.015);
});

Deno.test("a GoPro's note of its Linear mode is read", async () => {
  const file = await fileWith({ IFD0: { Make: "GoPro", Model: "HERO9 Black" }, IFD2: { FocalLengthIn35mmFilm: "15" } });
  for (const [mode, model] of [["L", "none"], ["W", "fisheye"]]) {
    const segment = new TextEncoder().encode(`GoPro\0VFOVc\x01\0\x01${mode}\0\0\0`);
    const bytes = new Uint8Array([0xff, 0xd8, 0xff, 0xe6, 0, segment.length + 2, ...segment, ...file.subarray(2)]);
    equal((await openPhoto(bytes, "a.jpg")).shot.camera.lens.distortion.model, model);
  }
});
