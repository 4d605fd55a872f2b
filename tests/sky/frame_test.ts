import { deepEqual, equal, ok } from "node:assert/strict";
import { seededRandom } from "../../lib/numeric/random.ts";
import { sum } from "../../lib/numeric/statistics.ts";
import { isInBounds } from "../../lib/sky/field.ts";
import * as sky from "../../lib/sky/mod.ts";
import { near } from "../support/assertions.ts";
import { apart } from "./support.ts";

const EXPOSURE = { countsPerS: 100, startS: 1, endS: 3 };

Deno.test("a field's bounds hold all of it and little more, over a pole or across 0h too", () => {
  const random = seededRandom(4);
  for (let trial = 0; trial < 200; trial++) {
    const sensor = {
      width: 20,
      height: 20,
      fieldDeg: [random.uniform(1, 60), random.uniform(1, 60)],
      rotationDeg: 7 * trial,
    };
    const wcs = sky.wcsOf(sensor, { raDeg: random.uniform(-40, 40), decDeg: random.uniform(-90, 90) });
    const bounds = sky.fieldBounds(wcs), steps = Array.from({ length: 41 }, (_, index) => -0.499 + 19.998 * index / 40);
    const points = steps.flatMap((x) => steps.map((y) => sky.pixelToSky(wcs, [x, y])));
    ok(points.every((point) => isInBounds(bounds, point)), `trial ${trial}`);
    near(Math.max(...points.map(({ decDeg }) => decDeg)), bounds.decMaxDeg, 1.1);
  }
});

Deno.test("a streak shares its light by the time spent in each pixel", () => {
  const pixels = sky.streakBetween([0, 2], [2, 2], EXPOSURE);
  deepEqual(pixels.map(Object.values), [[0, 2, 50, 1, 1.5], [1, 2, 100, 1.5, 2.5], [2, 2, 50, 2.5, 3]]);
  deepEqual(sky.streakFrom([-1, 2], [1, 0], EXPOSURE), pixels);
  deepEqual(sky.streakBetween([4.2, 7], [4.2, 7], EXPOSURE).map(Object.values), [[4, 7, 200, 1, 3]]);
  deepEqual(sky.streakBetween([0, 0], [2, 2], EXPOSURE).map(({ x, y }) => [x, y]), [[0, 0], [1, 1], [2, 2]]);
});

Deno.test("a curved streak is unbroken, passes its middle point on time, and loses no light", () => {
  const random = seededRandom(6), point = () => [30 * random.normal(), 30 * random.normal()];
  for (let trial = 0; trial < 100; trial++) {
    const points = [point(), point(), point()], pixels = sky.streakThrough(points, EXPOSURE);
    near(sum(pixels.map(({ counts }) => counts)), 200, 1e-9);
    ok(pixels.slice(1).every(({ x, y }, index) => apart([x, y], [pixels[index].x, pixels[index].y]) === 1));
    const { x, y } = pixels.find(({ endS }) => endS > 2);
    ok(Math.abs(x - points[1][0]) <= 0.5 && Math.abs(y - points[1][1]) <= 0.5);
  }
});

Deno.test("random stars have the density asked for, and depend on the seed alone", () => {
  const sensor = { width: 100, height: 50, fieldDeg: [2, 1] }, bins = [{ from: 8, to: 9, perSquareDeg: 500 }];
  const stars = sky.randomStars(sensor, bins, { seed: 7 });
  equal(stars.length, 500 * 2 * 9);
  deepEqual(sky.randomStars(sensor, bins, { seed: 7 }), stars);
  ok(stars.every(({ brightness }) => brightness >= 8 && brightness < 9));
  near(stars.filter(({ pixel: [x, y] }) => Math.abs(x - 49.5) < 50 && Math.abs(y - 24.5) < 25).length, 1000, 100);
});

Deno.test("a field turns clockwise about its middle, and with wrap-around never runs out of stars", () => {
  const motion = { width: 101, height: 101, rotationRadPerS: Math.PI / 4, velocityPxPerS: [3, -1] };
  near(apart(sky.movePixel([60, 50], motion, 2), [56, 58]), 0, 1e-12);
  deepEqual(sky.movePixelWrapped([60, 50], motion, 2), sky.movePixel([60, 50], motion, 2));
  const stars = sky.randomStars({ ...motion, fieldDeg: [1, 1] }, [{ from: 0, to: 1, perSquareDeg: 1000 }]);
  const later = stars.map(({ pixel }) => sky.movePixelWrapped(pixel, motion, 12_345));
  near(later.filter((pixel) => pixel.every((value) => Math.abs(value - 50) < 50.5)).length, 1000, 100);
});
