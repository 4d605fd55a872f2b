// What the studio of d7e04c7 saved still opens whole. What it left in the browser is in tests/studio/nothing_lost_test.ts.
import { deepEqual, equal } from "node:assert/strict";
import { wholeSet } from "../../lib/studio/page/set_exports.ts";
import { openTab } from "../studio/tab.ts";
import { near } from "../support/assertions.ts";

const read = (name) => Deno.readFileSync(new URL(`0.1.0-d7e04c7/studio/${name}`, import.meta.url));

/** The radius, its sigma and the height that the release gave for a.jpg, b.jpg, c.jpg, and the first two together. */
const RELEASED = new TextDecoder().decode(read("table.csv")).trim().split("\n").slice(1)
  .map((row) => [2, 3, 6].map((column) => Number(row.split(",")[column])));

async function opened(files) {
  const { set, add } = openTab();
  deepEqual((await add(files)).refusals, []);
  await set.settled();
  return set;
}

function checkAgainst(reading, [radiusM, sigmaM, altitudeM]) {
  near(reading.result.measurement.radius_m, radiusM, sigmaM / 2);
  near(reading.result.measurement.altitude_m, altitudeM, 100);
}

Deno.test("a saved set of d7e04c7 opens with every fact and correction, and keeps them when it is saved again", async () => {
  const first = await opened({ "set.zip": read("set.zip") });
  for (const set of [first, await opened({ "again.zip": await wholeSet(first) })]) {
    const common = { body: "earth", clock_offset: "20 s" };
    deepEqual(
      set.entries.map((
        { name, edits, photo },
      ) => [name, edits.facts, edits.masks, edits.limb, edits.logs[0].name, photo.isLeftOut]),
      [
        ["a.jpg", common, [{ x: 130, y: 102, width: 83, height: 236 }], { from: "detector" }, "log.csv", false],
        ["b.jpg", { ...common, altitude: "401 km ± 2" }, [], { from: "detector", candidate: 1 }, "log.csv", false],
        ["c.jpg", common, [], { from: "detector" }, "log.csv", true],
      ],
    );
    [...set.entries.map(({ reading }) => reading), set.together].forEach((reading, i) =>
      checkAgainst(reading, RELEASED[i])
    );
  }
});

Deno.test("class results of d7e04c7 open, and pool by their bodies", async () => {
  const set = await opened(
    Object.fromEntries(["class", "moon", "window"].map((name) => [`${name}.json`, read(`${name}_results.json`)])),
  );
  const [a, b, moon, window] = set.entries.map(({ reading }) => reading);
  [a, b, undefined, set.together].forEach((reading, i) => reading && checkAgainst(reading, RELEASED[i]));
  near(moon.result.measurement.radius_m, 1_739_000, 10_000);
  // The place is rounded in such a file, but the Sun's height was worked out before that.
  equal(window.result.measurement.vertical.source, "sun");
  near(window.result.measurement.dip_deg, 3.02, 0.2);
  equal(set.pools.length, 3);
});
