import { ok } from "node:assert/strict";
import { detectLimb, fitLimb, measure, measurementOf, openPhoto } from "../../mod.ts";
import { jointMeasurementOf } from "../../lib/fit/mod.ts";
import { tracedAgainst } from "../../lib/validation/scoring/horizon_truth.ts";
import { holds } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";

const manifest = (folder) => JSON.parse(Deno.readTextFileSync(shared(`${folder}/manifest.json`)));

async function fitOf(folder, { file, facts }) {
  const given = facts.altitude && { altitudeM: { value: 10_500, sigma: 1500 } };
  return fitLimb(detectLimb(await openPhoto(Deno.readFileSync(shared(`${folder}/${file}`)), file, given)));
}

testNeeding("shared", "passengers' photos are traced on their horizons, and together give a radius", async () => {
  const fits = [], places = { on: [], off: [] };
  for (const photo of manifest("passengers")) {
    fits.push(await fitOf("passengers", photo));
    const result = measurementOf(fits.at(-1));
    places[tracedAgainst(photo.horizon ? [photo.horizon] : "hidden", result)]?.push(photo.file);
    ok(!result.interval95_m || holds(result.interval95_m, 6371e3), photo.file);
  }
  ok(places.on.length >= 9 && places.off.length <= 1, JSON.stringify(places));

  for (const photo of manifest("photos").filter(({ file }) => file.startsWith("airliner"))) {
    fits.push(await fitOf("photos", photo));
  }
  const { status, interval95_m: [low, high] } = jointMeasurementOf(fits);
  ok(status === "ok" && holds([low, high], 6371e3) && high / low < 10, `${low} to ${high}`);
});

testNeeding("shared", "a phone's Moon over houses at dusk is within 6%", async () => {
  const { radius_m } = await measure(shared("clips/phone-moon.heic"), { body: "moon" }, { cacheDir: false });
  ok(Math.abs(radius_m / 1737.4e3 - 1) < 0.06, `${radius_m}`);
});
