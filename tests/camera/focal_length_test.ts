import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { isMissingFocalLength } from "../../lib/camera/focal_length.ts";
import { rayThrough } from "../../lib/camera/mod.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { near } from "../support/assertions.ts";
import { holdsFocal, shotWith } from "./support.ts";

const focal = (...args) => shotWith(...args).camera.focalPx;
const spread = ({ value, sigma }) => sigma / value;

/** 24 mm on a sensor of 6000 x 4000 pixels, each 6 µm wide: 4000 px. */
const SLR = { make: "Acme", model: "One", focalLengthMm: 24, focalPlanePxPerMm: 1000 / 6, recordedSize: [6000, 4000] };
const PHONE_PX = 26 / 43.27 * 5000;

Deno.test("each rung of the ladder gives the focal length, and lower rungs are less sure", () => {
  const size = [6000, 4000], exact = (value) => ({ value, sigma: 0 });
  const rungs = [
    focal(size, SLR, { focalPx: exact(4000) }),
    focal(size, SLR, { fieldOfViewDeg: exact(2 * Math.atan(0.75) * 180 / Math.PI) }),
    focal(size, {}, { focalLengthMm: exact(24), sensorWidthMm: { value: 36 } }),
    focal(size, { make: "Canon", model: "Canon EOS 6D", focalLengthMm: 24, recordedSize: size }),
    focal(size, SLR),
    focal(size, { focalLength35Mm: 24 }),
  ];
  rungs.forEach((rung, i) => {
    near(rung.value, 4000, 12, rung.source);
    ok(i === 0 || spread(rung) >= spread(rungs[i - 1]), rung.source);
  });
  equal(new Set(rungs.map(({ source }) => source)).size, rungs.length);
});

Deno.test("a 35 mm equivalent is converted by the diagonal of the whole sensor", () => {
  for (const size of [[4000, 3000], [3000, 4000], [4000, 2250], [2250, 4000], [3000, 3000]]) {
    const { camera, warnings } = shotWith(size, { focalLength35Mm: 26 });
    near(camera.focalPx.value, PHONE_PX, 0.01, size);
    deepEqual(warnings, []);
  }
  near(focal([6000, 3375], { focalLengthMm: 16, focalLength35Mm: 24 }).value, 4000, 1);
  near(focal([1600, 1100], { focalLength35Mm: 43.27 }).value, Math.hypot(1600, 1100), 1e-9);
});

Deno.test("a sensor's width is its long side, however the camera was held", () => {
  near(focal([4000, 6000], {}, { focalLengthMm: { value: 24 }, sensorWidthMm: { value: 36 } }).value, 4000, 1e-6);
});

Deno.test("a resized file is rescaled, whether or not the editor rewrote its recorded size", () => {
  const { camera, warnings } = shotWith([1500, 1000], SLR);
  near(camera.focalPx.value, 1000, 0.1);
  deepEqual(warnings, []);
  const rewritten = { ...SLR, make: "Nikon", model: "D750", recordedSize: [1500, 1000], software: "GIMP 2.10" };
  near(focal([1500, 1000], rewritten).value, 1000, 4);
});

Deno.test("a cropped file keeps its scale, and gets a warning and a wider spread of its centre", () => {
  const whole = shotWith([6000, 4000], SLR).camera;
  for (const size of [[6000, 2000], [4400, 2100], [2500, 3900]]) {
    const { camera, warnings } = shotWith(size, SLR);
    near(camera.focalPx.value, 4000, 0.5, size);
    match(warnings[0], /cropped/);
    ok(camera.principalSigmaPx > 5 * whole.principalSigmaPx);
    near(camera.lens.halfDiagonalPx, Math.hypot(3000, 2000), 1);
  }
});

Deno.test("random crops, reduced or not, hold the true focal length and centre", () => {
  const random = seededRandom(3), trials = 400;
  let held = 0;
  for (let i = 0; i < trials; i++) {
    const width = random.uniform(3600, 6000), height = random.uniform(1600, 4000), scale = [1, 1, 0.8, 0.3][i % 4];
    const { camera } = shotWith([width, height].map((side) => Math.round(side * scale)), SLR);
    const offCentrePx = scale * (4000 - height) * random.uniform(-0.5, 0.5);
    held += holdsFocal(camera, 4000 * scale) && Math.abs(offCentrePx) < 2 * camera.principalSigmaPx;
  }
  ok(held / trials > 0.92, `${held} of ${trials}`);
});

Deno.test("a crop that the editor noted has its true scale", () => {
  const exif = { focalLengthMm: 24, focalLength35Mm: 24, editorCrop: [0.5, 0.25, 1, 0.75] };
  near(focal([1500, 1000], exif).value, 2000, 1);
});

Deno.test("a stated crop sees what the whole frame saw", () => {
  const croppedFrom = { width: 6000, height: 4000, x: 4200, y: 100 };
  const part = shotWith([1500, 700], SLR, { croppedFrom }), whole = shotWith([6000, 4000], SLR);
  deepEqual(rayThrough(part.camera, [1400, 20]), rayThrough(whole.camera, [5600, 120]));
  deepEqual(part.warnings, []);
  throws(() => shotWith([2000, 700], SLR, { croppedFrom }), /does not fit at 4200, 100/);
});

Deno.test("digital zoom is applied exactly once, whether or not the maker counted it", () => {
  const cameras = [
    { make: "Apple", model: "iPhone XS", focalLengthMm: 4.25 },
    { make: "Xiaomi", model: "not in the table", focalLengthMm: 4.7 },
    { make: "Acme", focalLengthMm: 4.3 },
    { make: "Acme", focalLengthMm: 6, focalPlanePxPerMm: 500, recordedSize: [4000, 3000] },
    {},
  ];
  for (const camera of cameras) {
    for (const focalLength35Mm of [26, 52]) {
      const found = focal([4000, 3000], { ...camera, focalLength35Mm, digitalZoom: 2 });
      near(found.value, 2 * PHONE_PX, 0.1, JSON.stringify([camera, focalLength35Mm]));
    }
  }
  near(focal([4000, 3000], { ...cameras[0], digitalZoom: 2 }).value, 2 * PHONE_PX, 0.1);
});

Deno.test("a camera that is not in the table is guessed by its class, with a spread that holds the truth", () => {
  const cases = [
    [{ make: "Xiaomi", model: "13 Ultra", focalLengthMm: 8.7, fNumber: 1.9 }, 23],
    [{ make: "vivo", model: "V2", focalLengthMm: 7.1, fNumber: 2.4 }, 70],
    [{ make: "motorola", model: "g", focalLengthMm: 1.66 }, 13],
    [{ make: "OPPO", model: "A", focalLengthMm: 4.7, focalLength35Mm: 5 }, 26],
    [{ make: "CASIO", model: "EX-Z750", focalLengthMm: 7.9 }, 38],
    [{ make: "Canon", model: "Canon EOS R99", focalLengthMm: 50 }, 50],
  ];
  for (const [exif, equivalentMm] of cases) {
    const { camera: { focalPx }, warnings } = shotWith([4000, 3000], exif);
    near(focalPx.value, equivalentMm / 43.27 * 5000, 2 * focalPx.sigma, exif.make);
    match(warnings.join(), /is a guess/);
  }
});

Deno.test("a named camera stands in for missing EXIF", () => {
  near(focal([4000, 3000], {}, { cameraName: "iPhone 13" }).value, PHONE_PX, 0.1);
  near(focal([3280, 2464], {}, { cameraName: "Raspberry Pi Camera v2" }).value, 3.04 / 1.12e-3, 10);
  near(focal([6000, 4000], {}, { cameraName: "Nikon D750", focalLengthMm: { value: 24 } }).value, 4000, 12);
});

Deno.test("a missing focal length is an error that can be told from others", () => {
  throws(() => shotWith([800, 600], {}), ({ message }) => isMissingFocalLength(message) && /^photo.jpg/.test(message));
  throws(() => shotWith([800, 600], {}, { focalLengthMm: { value: 50 } }), /Pass --sensor-width/);
});
