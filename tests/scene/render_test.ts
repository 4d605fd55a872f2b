import { deepEqual, notDeepEqual, ok, throws } from "node:assert/strict";
import { join } from "node:path";
import { linearFromSrgb } from "../../lib/image/raster.ts";
import { findFiles } from "../../lib/io/find_files.ts";
import { composeScene, renderScene } from "../../lib/scene/mod.ts";
import { PLAIN_SENSOR } from "../../lib/scene/scene.ts";
import { cornerBarrel, poseOf } from "../../lib/scene/viewpoint.ts";
import { near } from "../support/assertions.ts";
import { ROOT } from "../support/prerequisites.ts";

const SKETCH = { radiusM: 5e6, altitudeM: 4e5, focalPx: 200, width: 201, height: 151, seed: 1 };

/** A plain sea with no air, which reflects only the sun that is behind the camera. */
function plain(sketch, changes = {}) {
  const scene = composeScene({ ...SKETCH, ...sketch });
  const sensor = { ...PLAIN_SENSOR, noise: 0, blurPx: 0 }, sun = { elevationDeg: 90, azimuthDeg: 0 };
  return { ...scene, stars: 0, sun, sensor, ground: { kind: "sea-and-land", land: 0, reliefM: 0 }, ...changes };
}

const blueAt = ({ data, width }, column, row) => linearFromSrgb(data[3 * (row * width + column) + 2] / 255);

/** The row of the top edge, from how much of the first lit pixel is covered. */
function edgeRow(raster, column) {
  let row = 0;
  while (blueAt(raster, column, row) === 0) row++;
  const full = 2 * blueAt(raster, column, row + 2) - blueAt(raster, column, row + 3);
  return row + 1.5 - (blueAt(raster, column, row) + blueAt(raster, column, row + 1)) / full;
}

Deno.test("the renderer shares no code with the camera, the detector, the fit or the Earth's models", () => {
  const outside = findFiles("lib/scene", { baseDir: ROOT, extensions: ["ts"], recursive: true }).flatMap((file) =>
    [...Deno.readTextFileSync(join(ROOT, file)).matchAll(/(?:from |import\()"(\.[^"]+)"/g)]
      .map(([, specifier]) => join(file, "..", specifier)).filter((path) => !path.startsWith("lib/scene/"))
  );
  deepEqual([...new Set(outside)].sort(), [
    "lib/deps/sharp.ts",
    "lib/image/raster.ts",
    "lib/io/input_error.ts",
    "lib/numeric/random.ts",
    "lib/numeric/vector.ts",
  ]);
});

Deno.test("the limb lies on the hyperbola in which its cone cuts the image plane", () => {
  const raster = renderScene(plain({ altitudeM: 1e5 })), dipRad = Math.acos(5e6 / 5.1e6);
  for (const column of [0, 37, 100, 170]) {
    // sin d + y cos d = sin d √(1 + x² + y²), which is a quadratic in y.
    const x = (column - 100) / 200, tan = Math.tan(dipRad), a = 1 - tan * tan;
    const y = (-tan + Math.sqrt(tan * tan + a * tan * tan * x * x)) / a;
    near(edgeRow(raster, column), 75 + 200 * y, 0.08, `column ${column}`);
  }
});

Deno.test("a lens moves the limb as OpenCV's formula says, about its own axis", () => {
  const optics = { k1: -0.2, k2: 0.1, p1: 0.01, p2: 0, offsetPx: [0, 3] }, y = -Math.tan(15 * Math.PI / 180);
  const moved = y * (1 - 0.2 * y ** 2 + 0.1 * y ** 4) + 0.01 * 3 * y ** 2;
  near(edgeRow(renderScene(plain({ altitudeM: 1e5, pitchDeg: 15 }, { optics })), 100), 78 + 200 * moved, 0.1);
  near(cornerBarrel(composeScene({ ...SKETCH, barrel: 0.06 })), 0.06, 1e-7);
});

Deno.test("a spheroid seen from its equator has the axes of its flattening and its volume", () => {
  const spheroid = { flattening: 0.1, latDeg: 0, headingDeg: 0 }, equatorM = 5e6 / Math.cbrt(0.9);
  const sketch = { altitudeM: 5e9, focalPx: 60_000, pitchDeg: 90 - Math.acos(1 / 1001) * 180 / Math.PI };
  const { data } = renderScene(plain(sketch, { spheroid })), pxPerM = 60_000 / (5e9 + equatorM);
  const litAlong = (count, pixelOf) =>
    Array.from({ length: count }, (_, i) => data[3 * pixelOf(i) + 2]).filter(Boolean);
  near(litAlong(201, (column) => 75 * 201 + column).length, 2 * equatorM * pxPerM + 1, 1);
  near(litAlong(151, (row) => row * 201 + 100).length, 2 * 0.9 * equatorM * pxPerM + 1, 1);
  near(poseOf(plain(sketch, { spheroid })).distanceM, 5e9 + equatorM, 1);
  near(poseOf(plain(sketch, { spheroid: { ...spheroid, latDeg: 90 } })).distanceM, 5e9 + 0.9 * equatorM, 1);
});

Deno.test("a sharp horizon is lifted by refraction, and a cloud deck by its height as well", () => {
  const sketch = { radiusM: 6.371e6, altitudeM: 10_700, focalPx: 3000, air: "day" };
  const air = { ...composeScene({ ...SKETCH, ...sketch }).air, aerosolDepth: 0, stratosphericDepth: 0, ozoneDobson: 0 };
  // Refractivity of the standard atmosphere at 0, 2 and 10.7 km.
  for (const [heightM, refractivity] of [[0, 277.8e-6], [2000, 228.2e-6]]) {
    const clouds = heightM ? { heightM, cover: 1, reliefM: 0 } : undefined;
    const raster = renderScene(plain(sketch, { air: { ...air, rayleighScale: 0 }, clouds }));
    const dipRad = Math.acos((1 + refractivity) * (6.371e6 + heightM) / ((1 + 85.8e-6) * 6_381_700));
    near(edgeRow(raster, 100), 75 + 3000 * (dipRad - Math.acos(6.371e6 / 6_381_700)), 0.15, `at ${heightM} m`);
  }
});

Deno.test("the same scene gives the same pixels, and another seed others", () => {
  const render = (seed) => renderScene(composeScene({ ...SKETCH, seed, air: "day", cloudHeightM: 2000 })).data;
  deepEqual(render(1), render(1));
  notDeepEqual(render(1).subarray(-3000), render(2).subarray(-3000));
});

Deno.test("the limb is blue by day and the glow above it green by night", () => {
  const colourAbove = (air, heightM) => {
    const row = Math.round(75 - 1000 * (Math.asin((5e6 + heightM) / 5.4e6) - Math.asin(5e6 / 5.4e6)));
    return renderScene(composeScene({ ...SKETCH, focalPx: 1000, air })).data.subarray(3 * row * 201 + 300);
  };
  const [red, green, blue] = colourAbove("day", 30_000), night = colourAbove("night", 92_000);
  ok(blue > green && green > red);
  ok(night[1] > night[0] && night[0] > 1.5 * night[2]);
});

Deno.test("a scene that cannot be rendered is refused with the remedy", () => {
  const render = (changes) => () => renderScene(composeScene({ ...SKETCH, ...changes }));
  throws(render({ radiusM: 1, air: "day" }), /from 1000 to 20000 km, or no air/);
  throws(render({ altitudeM: NaN }), /altitudeM is NaN/);
  throws(render({ air: "day", cloudHeightM: 5e5 }), /between the ground and the camera/);
  throws(render({ barrel: -0.9 }), /less distortion/);
});
