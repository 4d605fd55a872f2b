import { equal, match } from "node:assert/strict";
import { withTrueHeading } from "../../lib/camera/true_heading.ts";
import { near } from "../support/assertions.ts";

const at = (date) => ({ unixMs: Date.parse(date), hasZone: true });
const TIMBUKTU = { latDeg: 16.776, lonDeg: -3.009, time: at("2020-12-25"), heading: { deg: 1, north: "magnetic" } };
const shotWith = (changes) => ({ warnings: [], viewpoint: { ...TIMBUKTU, ...changes } });

Deno.test("a magnetic heading gains the declination, across north too", async () => {
  // MagneticField's manual gives -1.47° there and then.
  const { viewpoint: { heading }, warnings } = await withTrueHeading(shotWith({}));
  near(heading.deg, 359.53, 0.005);
  equal(heading.north, "true");
  equal(warnings.length, 0);
});

Deno.test("a true heading, or one with no place or time, is left alone", async () => {
  for (
    const changes of [{ heading: { deg: 1, north: "true" } }, { heading: undefined }, { latDeg: undefined }, {
      time: undefined,
    }]
  ) {
    const shot = shotWith(changes);
    equal(await withTrueHeading(shot), shot);
  }
});

Deno.test("a heading outside the model's years is turned with a warning, or left with one", async () => {
  const lately = await withTrueHeading(shotWith({ time: at("2011-09-18") }));
  equal(lately.viewpoint.heading.north, "true");
  match(lately.warnings[0], /2011.71 is outside the years/);
  for (
    const [changes, cause] of [[{ time: at("1970-01-01") }, /1970 is far/], [{ latDeg: 86, lonDeg: 160 }, /too weak/]]
  ) {
    const { viewpoint, warnings } = await withTrueHeading(shotWith(changes));
    equal(viewpoint.heading.north, "magnetic");
    match(warnings[0], cause);
  }
});
