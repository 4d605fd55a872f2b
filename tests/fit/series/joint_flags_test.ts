import { deepEqual, equal, match, ok } from "node:assert/strict";
import { fitInSteps, fitLimb, jointMeasurementOf, measurementOf } from "../../../lib/fit/mod.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { summarise } from "../../../lib/report/summary.ts";
import { near } from "../../support/assertions.ts";
import { fitted, noisyLimb, RADIUS_M } from "../../support/series.ts";

const ARC = [{ method: "arc", minimizer: "l-bfgs-b", warmStart: true }];
const PITCHES_RAD = [-0.3, 0, 0.3];

/** A limb through a lens of 3,000 px, whose focal length is told as something else. */
function misread(random, { toldPx, model, ...pose }) {
  const { shot, ...limb } = noisyLimb(random, { altitudeM: 5e5, noisePx: 0.05, ...pose });
  const camera = { ...shot.camera, focalPx: { value: toldPx, sigma: 150, source: "given" } };
  return { ...limb, shot: { ...shot, camera, exif: { model } } };
}

Deno.test("a joint fit gives the focal length that it learnt, and one for each camera", () => {
  const random = seededRandom(1);
  const fitsBy = (model, toldPx) => PITCHES_RAD.map((pitchRad) => fitted(misread(random, { model, toldPx, pitchRad })));
  const [one, other] = [fitsBy("One", 3150), fitsBy("Other", 2850)], alone = jointMeasurementOf(one);
  near(alone.focal_px, 3000, 20);
  deepEqual([alone.inputs.focal_px.value, alone.inputs.focal_px.source], [alone.focal_px, "joint fit"]);
  const both = jointMeasurementOf([...one, ...other]);
  deepEqual([both.cameras.map(({ name }) => name), both.inputs.focal_px], [["One", "Other"], undefined]);
  match(summarise(both), /px \(One\)\n.*px \(Other\)/);
});

Deno.test("a joint fit solves for each photo's altitude when it is told to, through the lens that they show", () => {
  const random = seededRandom(2), options = { body: "moon", solve: "altitude", knownRadiusM: { value: RADIUS_M } };
  const fits = PITCHES_RAD.map((pitchRad, i) =>
    fitLimb(misread(random, { toldPx: 3150, pitchRad, altitudeM: 4e5 + 1e5 * i }), options)
  );
  const { solved, radius_m, altitude_m, photos } = jointMeasurementOf(fits);
  deepEqual([solved, radius_m], ["altitude", null]);
  near(altitude_m / 4e5, 1, 0.02);
  photos.forEach((photo, i) => near(photo.altitude_m, 4e5 + 1e5 * i, 3 * photo.altitude_sigma_m));
});

Deno.test("a joint fit leaves a fixed focal length where it is, with its spread", async () => {
  const random = seededRandom(3), options = { body: "x", fixed: { focal_px: 3100 } };
  const limbs = PITCHES_RAD.map((pitchRad) => misread(random, { toldPx: 3150, pitchRad }));
  const joint = jointMeasurementOf(await Promise.all(limbs.map((limb) => fitInSteps({ limb }, ARC, options))));
  deepEqual([joint.focal_px, joint.inputs.focal_px.sigma, joint.budget[0].source], [3100, 150, "focal length"]);
  ok(joint.sigma_m > 0.05 * joint.radius_m);
});

Deno.test("with the radius fixed and the focal length free, it is the focal length that is measured", async () => {
  const random = seededRandom(4), options = { body: "x", fixed: { radius: RADIUS_M }, free: ["focal_px"] };
  const limbs = [0, 1].map(() => misread(random, { toldPx: 3300, altitudeM: 3e4, noisePx: 0.3 }));
  const fits = await Promise.all(limbs.map((limb) => fitInSteps({ limb }, ARC, options)));
  for (const { status, interval95_m, focal_px, inputs } of [measurementOf(fits[0]), jointMeasurementOf(fits)]) {
    deepEqual([status, interval95_m], ["ok", [RADIUS_M, RADIUS_M]]);
    near(focal_px, 3000, 30);
    ok(inputs.focal_px.sigma < 100, `${inputs.focal_px.sigma}`);
  }
});

Deno.test("warnings, advice and the reason for no radius have kinds", () => {
  const result = measurementOf(
    fitLimb({ ...noisyLimb(seededRandom(5), { count: 5, altitudeM: 30 }) }, { body: "marss" }),
  );
  deepEqual(result.notes.map(({ kind }) => kind), ["few-points", "unlisted-body"]);
  ok(result.notes.every(({ text }, i) => result.warnings[i].startsWith(text) && !text.includes("--")));
  deepEqual([result.reason, result.advice_kinds], ["flat", ["limb scatter"]]);
  equal(result.notes[1].options[0], "body");
});
