import { deepEqual, equal, ok } from "node:assert/strict";
import { SMOOTHERS } from "../../lib/image/filters/mod.ts";
import { smoothLimb } from "../../lib/limb/smooth.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { fitLimb, measurementOf } from "../../mod.ts";
import { near } from "../support/assertions.ts";
import { exactLimb } from "../support/limbs.ts";

const exact = exactLimb({ radiusM: 2e6, altitudeM: 1e5, rollRad: 1.3 });
const measured = (limb) => measurementOf(fitLimb(limb, { body: "unknown" }));

function jittered(limb) {
  const random = seededRandom(2);
  return { ...limb, points: limb.points.map((point) => point.map((px) => px + 4 * (random.uniform() - 0.5))) };
}

Deno.test("each smoother calms an upright limb and keeps its radius", () => {
  for (const method of SMOOTHERS) {
    const result = measured(smoothLimb(jittered(exact), { method }));
    ok(result.residual_px < 0.4 * measured(jittered(exact)).residual_px, method);
    near(result.radius_m / 2e6, 1, 0.02, method);
  }
});

Deno.test("a gap is filled along the limb only when asked", () => {
  const broken = { ...exact, points: exact.points.toSpliced(100, 40) };
  equal(smoothLimb(broken).points.length, broken.points.length);
  const filled = smoothLimb(broken, { method: "none", fillGaps: true });
  equal(filled.points.length, exact.points.length);
  filled.points[120].forEach((px, axis) => near(px, exact.points[120][axis], 0.01));
});

Deno.test("a few points keep the scatter that tells their error", () => {
  const few = jittered(exactLimb({ radiusM: 2e6, altitudeM: 1e5, count: 11 }));
  const rounded = ({ points }) => points.flat().map((px) => px.toFixed(4));
  deepEqual(rounded(smoothLimb(few)), rounded(few));
});
