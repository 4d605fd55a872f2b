import { throws } from "node:assert/strict";
import { harmonicCircle, termIndex, zeroSeries } from "../../lib/earth/mod.ts";
import { sinCosDeg } from "../../lib/geodesy/angles.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { near } from "../support/assertions.ts";

function circleAt(latDeg, radiusRatio = 1) {
  const [sinLat, cosLat] = sinCosDeg(latDeg);
  return { radiusRatio, sinLat, cosLat };
}

Deno.test("a term of degree 2 and order 1 has its closed form", () => {
  const series = zeroSeries(2);
  series.sine[termIndex(2, 2, 1)] = 1;
  const expected = 0.8 ** 3 * Math.sqrt(15) * Math.sin(Math.PI / 6) * Math.cos(Math.PI / 6) * Math.sin(Math.PI / 4);
  near(harmonicCircle(series, circleAt(30, 0.8))(45).value, expected, 1e-15);
});

Deno.test("the addition theorem holds at degree 2190, at every latitude", () => {
  // With every coefficient of one degree 1, the sum's mean square round a circle is (P(n,0)² + Σ P(n,m)²) / 2,
  // and the squares of all orders add up to 2n + 1.
  const degree = 2190, series = zeroSeries(degree), zonal = zeroSeries(degree, 0), samples = 4400;
  for (let m = 0; m <= degree; m++) series.cosine[termIndex(degree, degree, m)] = 1;
  zonal.cosine[degree] = 1;
  for (const latDeg of [0, 35, 68, 85, 89.9, -90]) {
    const sumAt = harmonicCircle(series, circleAt(latDeg)),
      orderZero = harmonicCircle(zonal, circleAt(latDeg))(0).value;
    let meanSquare = 0;
    for (let i = 0; i < samples; i++) meanSquare += sumAt(360 * i / samples).value ** 2 / samples;
    near((2 * meanSquare - orderZero ** 2) / (2 * degree + 1), 1, 1e-9, `at ${latDeg}°`);
  }
});

Deno.test("the gradient is that of the value, and has a limit at the poles", () => {
  const random = seededRandom(1), series = zeroSeries(9, 7), stepDeg = 1e-4, stepRad = stepDeg * Math.PI / 180;
  for (const list of [series.cosine, series.sine.subarray(10)]) list.set(list.map(random.normal));
  const at = (latDeg, lonDeg, radius) => harmonicCircle(series, circleAt(latDeg, 1 / radius))(lonDeg);
  for (let trial = 0; trial < 20; trial++) {
    const lat = random.uniform(-89, 89), lon = random.uniform(-400, 400), r = random.uniform(1, 2);
    const slope = (east, north, up) =>
      (at(lat + north, lon + east, r + up).value - at(lat - north, lon - east, r - up).value) / (2 * stepRad);
    const expected = [slope(stepDeg, 0, 0) / sinCosDeg(lat)[1], slope(0, stepDeg, 0), r * slope(0, 0, stepRad)];
    at(lat, lon, r).gradient.forEach((part, axis) => near(part, expected[axis], 1e-6));
  }
  at(90, 40, 1).gradient.forEach((part, axis) => near(part, at(90 - 1e-9, 40, 1).gradient[axis], 1e-6));
});

Deno.test("a sum that overflows, or a degree that could, is an error and never NaN", () => {
  const series = zeroSeries(2000, 0);
  series.cosine.fill(1e-9);
  throws(() => harmonicCircle(series, circleAt(10, 1.9))(0), /diverges/);
  throws(() => zeroSeries(2701), /2700/);
});
