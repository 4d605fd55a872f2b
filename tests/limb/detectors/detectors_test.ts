import { deepEqual, equal, match, ok } from "node:assert/strict";
import { detectGradientBreak, detectGradientRidge, excludeAreas } from "../../../lib/limb/detectors/mod.ts";
import { detectBySegmentation } from "../../../lib/limb/segmentation/mod.ts";
import { median } from "../../../lib/numeric/statistics.ts";
import { cropPhoto, fitLimb, measurementOf, openPhoto } from "../../../mod.ts";
import { holds, near } from "../../support/assertions.ts";
import { discImage } from "../../support/discs.ts";
import { shared, testNeeding } from "../../support/prerequisites.ts";

const DETECTORS = [detectGradientBreak, detectGradientRidge, detectBySegmentation];
const FACTS = { distanceM: { value: 1e8 }, focalPx: { value: 10_000 }, lens: "ideal" };
const photoOf = async (extra) => openPhoto(await discImage(extra).png().toBuffer(), "disc.png", FACTS);

Deno.test("each detector follows a drawn disc without an offset, in a crop too", async () => {
  const photo = cropPhoto(await photoOf(), { x: 40, y: 20, width: 400, height: 320 });
  for (const detect of DETECTORS) {
    const { points, bodyPx } = await detect(photo), radiusAt = ([x, y]) => Math.hypot(x - 219.5, y - 169.5);
    ok(points.length > 100 && radiusAt(bodyPx) < 120, detect.name);
    near(median(points.map((point) => Math.abs(radiusAt(point) - 120))), 0, 0.25, detect.name);
  }
});

Deno.test("each detector refuses a frame that is flat or tiny", async () => {
  const flat = await photoOf('<rect width="480" height="360" fill="#555"/>');
  for (const detect of DETECTORS) {
    for (const photo of [flat, cropPhoto(flat, { x: 0, y: 0, width: 3, height: 1 })]) {
      const { points, refusal } = await detect(photo);
      ok(points.length === 0 && refusal, detect.name);
    }
  }
});

Deno.test("excluded rectangles and polygons lose their points", () => {
  const limb = { points: [[0, 0], [5, 5], [9, 1], [1, 9], [20, 20], [30, 30]] };
  const areas = [{ x: 0, y: 0, width: 1, height: 1 }, [[2, 0], [12, 0], [12, 10]]];
  deepEqual(excludeAreas(limb, areas).points, [[5, 5], [1, 9], [20, 20], [30, 30]]);
  match(excludeAreas(limb, [{ x: 0, y: 0, width: 25, height: 25 }]).refusal, /cover it/);
});

testNeeding("shared", "no detector is confidently wrong on a blank, a hazy or a framed scene", async () => {
  const scenes = JSON.parse(Deno.readTextFileSync(shared("scenes/manifest.json")));
  for (const scene of scenes.filter(({ file }) => /^(blank-2|balloon-3|window-1)/.test(file))) {
    const exact = (value) => ({ value, sigma: 0 });
    const facts = { altitudeM: exact(scene.altitude_m), focalPx: exact(scene.focal_px), lens: "ideal" };
    const photo = await openPhoto(Deno.readFileSync(shared(`scenes/${scene.file}`)), scene.file, facts);
    for (const detect of DETECTORS) {
      const result = measurementOf(fitLimb(await detect(photo), { body: scene.body, atmosphere: scene.atmosphere }));
      if (scene.kind === "blank") equal(result.status, "no-limb", detect.name);
      else {ok(
          result.status === "no-limb" || holds(result.interval95_m, scene.radius_m),
          `${scene.file} ${detect.name}`,
        );}
    }
  }
});
