import { deepEqual, equal, ok } from "node:assert/strict";
import * as filters from "../../../lib/image/filters/mod.ts";
import { indexOfMax, sum } from "../../../lib/numeric/statistics.ts";
import { near } from "../../support/assertions.ts";
import { testNeeding } from "../../support/prerequisites.ts";
import { execute } from "../../support/processes.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";

const { bilinear, directionalBlur, fillGaps, gaussianBlur, gradientField, greyPlane, smoothSeries } = filters;
const planeOf = (width, height, valueAt) => ({
  width,
  height,
  data: Float32Array.from({ length: width * height }, (_, i) => valueAt(i % width, Math.floor(i / width))),
});
const columnOf = ({ width, data }, x) => data.filter((_, i) => i % width === x);

Deno.test("a plane is interpolated exactly where it is linear, and held at its border", () => {
  const ramp = planeOf(5, 4, (x, y) => 2 * x + 3 * y);
  deepEqual([bilinear(ramp, 1.25, 2.5), bilinear(ramp, 4, 3), bilinear(ramp, -7, 99)], [10, 17, 9]);
});

Deno.test("a grey plane is the mean of each block and of the channels", () => {
  const raster = { width: 3, height: 2, channels: 3, data: new Uint8Array(18).fill(255, 0, 3) };
  near(greyPlane(raster, 2).data[0], 0.25, 1e-6);
});

Deno.test("the gradient field of a ramp is its slope", () => {
  const field = gradientField(planeOf(90, 90, (x, y) => 0.003 * x - 0.004 * y), { kernelSmoothingPx: 2 });
  near(bilinear(field.x, 45, 45), 0.003, 1e-5);
  near(bilinear(field.y, 45, 45), -0.004, 1e-5);
  near(bilinear(field.magnitude, 45, 45), 0.005, 1e-5);
});

Deno.test("a blur both ways widens a ridge in its place, and one way moves it to the darker side", () => {
  const edge = planeOf(8, 101, (_, y) => 0.5 + Math.atan((y - 50) / 2) / Math.PI);
  const sharp = gradientField(edge, { kernelSmoothingPx: 0, directionalSmoothingPx: 0 });
  const [before, both, one] = [sharp, directionalBlur(sharp), directionalBlur(sharp, { bothWays: false })]
    .map(({ magnitude }) => columnOf(magnitude, 4));
  const centroid = (values) => sum(values.map((value, y) => value * y)) / sum(values);
  equal(indexOfMax(both), 50);
  near(centroid(both), 50, 0.01);
  ok(both[60] > 2 * before[60] && centroid(one) < 47);
});

Deno.test("every smoother is centred: a slope comes through unchanged, to its ends", () => {
  const slope = Array.from({ length: 53 }, (_, i) => 3 - 0.7 * i);
  for (const method of filters.SMOOTHERS) {
    for (const window of [1, 6, 11, 200].filter((window) => method !== "bin-interpolate" || window < 53)) {
      smoothSeries(slope, { method, window }).forEach((value, i) => near(value, slope[i], 1e-9, `${method} ${window}`));
    }
  }
});

Deno.test("gaps are bridged by lines, and nothing is made of nothing", () => {
  deepEqual(fillGaps([NaN, 2, NaN, NaN, 8, NaN]), [2, 2, 4, 6, 8, 8]);
  deepEqual(fillGaps([NaN, NaN]), [NaN, NaN]);
});

testNeeding("/usr/lib/python3/dist-packages/scipy", "the blur and Savitzky-Golay agree with SciPy", async () => {
  const random = seededRandom(3), values = Array.from({ length: 60 }, () => random.uniform());
  const script = `import json, sys, numpy, scipy.ndimage as n, scipy.signal as s
v = numpy.array(json.load(sys.stdin))
blurred = n.gaussian_filter(v.reshape(6, 10), 2, mode="nearest", truncate=3).ravel()
print(json.dumps([list(a) for a in (blurred, s.savgol_filter(v, 11, 2), s.savgol_filter(v, 9, 3, deriv=2))]))`;
  const { stdout } = await execute("/usr/bin/python3", ["-c", script], { input: JSON.stringify(values) });
  const ours = [
    gaussianBlur({ width: 10, height: 6, data: Float32Array.from(values) }, 2).data,
    smoothSeries(values, { method: "savgol", window: 11, degree: 2 }),
    smoothSeries(values, { method: "savgol", window: 9, degree: 3, derivative: 2 }),
  ];
  JSON.parse(stdout).forEach((theirs, k) => theirs.forEach((value, i) => near(ours[k][i], value, 1e-6)));
});
