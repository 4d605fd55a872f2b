import { ok } from "node:assert/strict";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { fitLimb } from "../../../mod.ts";
import { noisyLimb } from "../../support/series.ts";

Deno.test("an even edge rises and falls by no more than its given height", () => {
  const altitudeM = 11_000, rangeM = Math.sqrt(2 * 6_371_000 * altitudeM);
  const limb = noisyLimb(seededRandom(1), { altitudeM, radiusM: 6_371_000, noisePx: 0.05 });
  const reliefM = (value) =>
    rangeM * fitLimb(limb, { body: "earth", limbHeightM: { value, sigma: 100 } }).solution.limbHeight.reliefRad;
  ok(reliefM(0) < 120 && reliefM(4000) > 500, `${reliefM(0)} and ${reliefM(4000)} m`);
});
