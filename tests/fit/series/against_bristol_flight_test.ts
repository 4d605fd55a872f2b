import { ok } from "node:assert/strict";
import { openPhoto } from "../../../lib/camera/open_photo.ts";
import { jointMeasurementOf } from "../../../lib/fit/mod.ts";
import { detectLimb, fitLimb } from "../../../mod.ts";
import { holds } from "../../support/assertions.ts";
import { shared, testNeeding } from "../../support/prerequisites.ts";

testNeeding(
  "shared",
  "the frames of a real balloon, whose hazes all bow too much, still hold the truth together",
  async () => {
    const fits = [];
    for (const { file, grade, facts } of JSON.parse(Deno.readTextFileSync(shared("field/manifest.json")))) {
      if (!file.includes("bristol-2014") || grade !== "soft") continue;
      const [value, sigma] = facts.altitude.split("+-").map(Number), bytes = Deno.readFileSync(shared(`field/${file}`));
      fits.push(fitLimb(detectLimb(await openPhoto(bytes, file, { altitudeM: { value, sigma } }))));
    }
    for (const { interval95_m, photos } of [fits, fits.slice(-3)].map((some) => jointMeasurementOf(some))) {
      ok(photos.filter(({ used }) => used).length >= 3 && holds(interval95_m, 6_371_000), `${interval95_m}`);
    }
  },
);
