import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { Observation } from "../../lib/planet_ruler/mod.ts";
import { detectLimb, measure } from "../../mod.ts";
import { holds, near } from "../support/assertions.ts";
import { DISC_RADIUS_M, discImage } from "../support/discs.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { scratch } from "../support/processes.ts";

const disc = await discImage().png().toBuffer();
const FACTS = { distance: 1e8, focal_px: 10_000, lens: "ideal" }, RUN = { cacheDir: false };

Deno.test("an observation gives what measure gives, and its saved points give it again", async () => {
  using folder = scratch({ "a.png": disc });
  const observation = (await Observation.open(folder.path("a.png"), FACTS, RUN)).fit({ body: "sphere" });
  const result = await observation.measure();
  deepEqual(result, await measure(folder.path("a.png"), { ...FACTS, body: "sphere" }, RUN));
  await observation.savePoints(folder.path("elsewhere/p.json"));
  const again = await Observation.open(undefined, { ...FACTS, points: folder.path("elsewhere/p.json") }, RUN);
  // Only the photo has the colours across the edge, which place it to a fraction of a pixel.
  near((await again.fit({ body: "sphere" }).measure()).radius_m / result.radius_m, 1, 0.005);
  near(
    (await observation.detect({ points: folder.path("elsewhere/p.json") }).measure()).radius_m / result.radius_m,
    1,
    2e-4,
  );
  throws(() => again.crop({ x: 1 }), /no photo/);
});

Deno.test("steps chain without changing the observation that they start from", async () => {
  using folder = scratch({ "a.png": disc });
  const whole = await Observation.open(folder.path("a.png"), FACTS, RUN);
  const half = whole.detect(detectLimb).smooth().crop({ height: 200 })
    .fit({ body: "unknown" }).fit({ method: "arc", minimizer: "l-bfgs-b" });
  ok((await half.limb()).points.every(([, y]) => y < 200));
  ok((await whole.limb()).points.some(([, y]) => y > 250));
  deepEqual((await half.fitted()).stages.map(({ method }) => method), ["cone", "arc"]);
  near((await half.measure()).radius_m / DISC_RADIUS_M, 1, 0.005);
  throws(() => whole.fit({ method: "arx" }), /Did you mean "arc"/);
});

testNeeding("shared", "Planet Ruler's synthetic points give the Earth's radius", async () => {
  for (const scene of ["5km_clean", "10km_clean", "15km_clean", "10km_noisy1px", "10km_noisy2px"]) {
    const points = shared(`reference/planet-ruler/points/synth_iphone_13_h${scene}_limb_points.json`);
    const result = await (await Observation.open(undefined, { points }, RUN)).fit({ atmosphere: "none" }).measure();
    equal(result.status, "ok");
    ok(holds(result.interval95_m, 6_371_000), scene);
    if (scene.endsWith("clean")) near(result.radius_m / 6_371_000, 1, 0.001, scene);
  }
});
