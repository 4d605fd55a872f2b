import { deepEqual, equal, match, ok } from "node:assert/strict";
import { Arguments } from "../../lib/cli/flags.ts";
import { withSlipsNoted } from "../../lib/words/slips.ts";
import { parseQuantity } from "../../lib/io/quantity.ts";
import { measure } from "../../mod.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";

const remarks = (body, interval95_m = null) =>
  withSlipsNoted({ body, interval95_m, reference_radius_m: body === "earth" ? 6371e3 : null, warnings: [] }).warnings;

Deno.test("a body's name that is mistyped, or in another language, is warned of", () => {
  const slips = {
    earth: ["eart", "eath", "erde", "la terre", "planet earth", "tierra", "země", "земля", "地球"],
    moon: ["the moon", "mon", "luna", "mond", "księżyc", "달"],
    saturn: ["saturne", "satrun"],
    mars: ["marte"],
  };
  for (const [meant, names] of Object.entries(slips)) {
    for (const name of names) match(remarks(name)[0], new RegExp(`--body ${meant}\\.`), name);
  }
  for (const name of ["earth", "vesta", "kerbin", "titania", "eris", "phobos", "ball", "x"]) {
    deepEqual(remarks(name), [], name);
  }
});

Deno.test("an interval far from the accepted radius is remarked on, with the unit that would explain it", () => {
  match(remarks("earth", [19e6, 23e6])[0], /6,371 km, lies far outside.*feet were read as metres/);
  match(remarks("earth", [6e3, 7e3])[0], /kilometres were read as metres/);
  match(remarks("earth", [40e6, null])[0], /a cropped photo, or a wrong edge. Check the edge with --overlay.$/);
  for (const interval of [[5500e3, 6100e3], [0, null], [7000e3, null]]) deepEqual(remarks("earth", interval), []);
});

Deno.test("a value typed without quotes is put together again", () => {
  const flags = { altitude: { value: "Q", short: "a" }, latitude: { value: "DEG" }, time: { value: "TIME" } };
  for (
    const typed of ["35000 ft +- 500", "35000 +- 500 ft", "35000 FT ±500", "35000 ft+-500 ft", "FL 350 +/- 500 ft"]
  ) {
    const args = new Arguments(["-a", ...typed.split(" "), "a.jpg"], flags);
    deepEqual([parseQuantity(args.text("altitude"), "length"), args.words], [{ value: 10668, sigma: 152.4 }, [
      "a.jpg",
    ]]);
  }
  const args = new Arguments("--latitude 33.9 S --time 2024-03-09 14:05 UTC --altitude=10 km 2024".split(" "), flags);
  deepEqual(["latitude", "time", "altitude"].map((name) => args.text(name)), [
    "33.9 S",
    "2024-03-09 14:05 UTC",
    "10 km",
  ]);
  deepEqual(args.words, ["2024"]);
});

testNeeding("shared", "a mistyped Earth is measured, with a warning that names it", async () => {
  const photo = shared("cases/photos/balloon.jpg"), facts = { altitude: 31298, focal_px: 754 };
  const result = await measure(photo, { ...facts, body: "eart" });
  ok(result.warnings.some((warning) => warning.includes("--body earth")));
  equal(result.body, "eart");
});
