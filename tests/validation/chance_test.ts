import { deepEqual, equal } from "node:assert/strict";
import { mostByChance } from "../../lib/validation/scoring/chance.ts";
import { judge } from "../../lib/validation/scoring/judge.ts";

Deno.test("the most hits that chance allows are those of the binomial law, counted exactly", () => {
  const choose = (n, k) => k === 0n ? 1n : choose(n - 1n, k - 1n) * n / k;
  for (const [count, percent] of [[10, 10], [14, 50], [96, 8], [96, 74], [360, 1], [360, 98]]) {
    const [n, p] = [BigInt(count), BigInt(percent)];
    let most = n, tail = 0n;
    while ((tail += choose(n, most) * p ** most * (100n - p) ** (n - most)) * 10_000n <= 100n ** n) most--;
    equal(mostByChance(count, percent / 100, 1e-4), most < n ? Number(most) : undefined, `${count} at ${percent}%`);
  }
});

Deno.test("a small sample fails only where chance cannot explain it, and gets no limit that it could not miss", () => {
  const checks = [{ figure: "coverage95_percent", at_least: 90 }, { figure: "median_error_percent", at_most: 5 }];
  const verdictOn = (count, misses) => {
    const scores = Array.from({ length: count }, (_, i) => i < misses ? 1.2 : 1.01).map((ratio) => (
      { name: "", tags: [], status: "ok", ratio, interval95: [ratio - 0.1, ratio + 0.1], interval68: null }
    ));
    const options = judge.options.parse({ checks, chance: 0.001 });
    return judge.run({ scores }, options, { failures: [], hashOf: () => undefined });
  };
  // Of ten tries at 10%, five or more hit with a chance of 0.0016, and six or more with 0.00015.
  deepEqual([verdictOn(10, 5).status, verdictOn(10, 6).status], ["passed", "failed"]);
  equal(verdictOn(10, 0).checks[1].atMost, undefined);
  // Of twenty tosses, 17 or more are heads with a chance of 0.0013, and 18 or more with 0.0002.
  deepEqual(verdictOn(20, 3).checks[1], { name: "median error, %: results over 5", value: 3, atMost: 17 });
});
