import { deepEqual, equal } from "node:assert/strict";
import { seededRandom } from "../../lib/numeric/random.ts";
import { median, quantile, quantileOfSorted } from "../../lib/numeric/statistics.ts";

Deno.test("a selected quantile is that of a full sort, with ties, infinities and NaN", () => {
  const random = seededRandom(1), odd = [NaN, Infinity, -Infinity];
  for (let trial = 0; trial < 2000; trial++) {
    const draw = [() => random.normal(), () => random.integer(4), () => odd[random.integer(12)] ?? random.normal()];
    const values = Array.from({ length: random.integer(40) }, draw[trial % 3]), before = [...values];
    for (const fraction of [0, 0.5, 1, random.uniform()]) {
      equal(quantile(values, fraction), quantileOfSorted(Float64Array.from(values).sort(), fraction));
    }
    deepEqual(values, before);
  }
});

Deno.test("the median of a long arch is half its height", () => {
  equal(median(Array.from({ length: 400_001 }, (_, i) => 200_000 - Math.abs(i - 200_000))), 100_000);
});
