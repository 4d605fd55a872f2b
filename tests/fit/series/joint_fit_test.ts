import { deepEqual, equal, match, ok } from "node:assert/strict";
import { unknownLens } from "../../../lib/camera/lens_prior.ts";
import { jointMeasurementOf, measurementOf } from "../../../lib/fit/mod.ts";
import { seededRandom } from "../../../lib/numeric/random.ts";
import { mean } from "../../../lib/numeric/statistics.ts";
import { holds, near } from "../../support/assertions.ts";
import { fisheyeLimb, fitted, noisyLimb, RADIUS_M } from "../../support/series.ts";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const relativeSigma = ({ sigma_m, radius_m }) => sigma_m / radius_m;

/** A fit whose dip has one more error, as a share of itself, and has been moved by so many sigmas of it. */
function withError({ options: _, solution, ...fit }, source, share, sigmas = 0) {
  const sigma = share * solution.tanDip, dipErrors = [...solution.dipErrors, { source, sigma }];
  return { ...fit, solution: { ...solution, dipErrors, tanDip: solution.tanDip + sigmas * sigma } };
}

Deno.test("a fisheye that nobody named is learnt from a swinging camera, and an ordinary lens is not taken for one", () => {
  const random = seededRandom(1), pose = () => ({ pitchRad: 0.15 * random.normal(), rollRad: 0.2 * random.normal() });
  const joint = jointMeasurementOf(times(10, () => fitted(fisheyeLimb(random, pose()))));
  near(joint.radius_m / RADIUS_M, 1, 0.02);
  ok(holds(joint.interval95_m, RADIUS_M));
  match(joint.warnings[0], /fisheye/);

  const untold = ({ shot, ...limb }) => ({
    ...limb,
    shot: { ...shot, camera: { ...shot.camera, lens: unknownLens(3000, 5000) } },
  });
  const plain = jointMeasurementOf(times(10, () => fitted(untold(noisyLimb(random, pose())))));
  deepEqual([plain.lens.fisheye_k1, plain.warnings], [undefined, []]);
});

Deno.test("a few sharp edges that overrule all the other limbs give no radius", () => {
  const random = seededRandom(5);
  const haze = (i) => withError(fitted(noisyLimb(random)), "limb scatter", 0.05, 5 + 2 * i);
  const joint = jointMeasurementOf([...times(5, () => fitted(noisyLimb(random))), ...times(8, haze)]);
  deepEqual([joint.status, joint.radius_m], ["no-limb", null]);
  match(joint.warnings[0], /not all the horizon/);
});

Deno.test("the shapes of limbs that all lie at one place in the frame still give a fisheye away", () => {
  const random = seededRandom(2), fits = times(8, () => fitted(fisheyeLimb(random, { pitchRad: 0.2 })));
  const { interval95_m, lens } = jointMeasurementOf(fits);
  ok(holds(interval95_m, RADIUS_M) && lens.fisheye_k1 < 0.1);
});

Deno.test("frames a moment apart share their clouds, and frames hours apart or facing other ways do not", () => {
  const sigmaOf = (apartS, headingDeg) => {
    const random = seededRandom(3);
    return relativeSigma(jointMeasurementOf(times(24, (i) => {
      const viewpoint = headingDeg && { heading: { deg: headingDeg * i % 360, north: "true" } };
      const limb = noisyLimb(random, { shot: { frameTimeS: i * apartS }, viewpoint });
      return withError(fitted(limb), "cloud tops", 0.02, apartS > 1 ? (-1) ** i : 0);
    })));
  };
  // The radius goes as the inverse square of the dip.
  near(sigmaOf(0.1), 0.04, 0.007);
  near(sigmaOf(7200), 0.04 / Math.sqrt(24), 0.002);
  near(sigmaOf(0.1, 90), 0.04 / Math.sqrt(4), 0.004);
});

Deno.test("thirty frames a second say no more than one", () => {
  const random = seededRandom(9), limbs = times(6, () => noisyLimb(random, { noisePx: 2 }));
  const filmed = (rate) =>
    jointMeasurementOf(
      times(6 * rate, (i) => {
        const limb = limbs[Math.floor(i / rate)];
        return fitted({ ...limb, shot: { ...limb.shot, frameTimeS: i / rate } });
      }),
    );
  ok(filmed(30).sigma_m > 0.8 * filmed(1).sigma_m);
});

Deno.test("a window is not calibrated by turning the camera, nor by sigmas that differ from frame to frame", () => {
  const random = seededRandom(4);
  const fits = times(40, () => {
    const limb = noisyLimb(random, { pitchRad: 0.15 * random.normal(), rollRad: random.normal() });
    return withError(fitted(limb), "window", random.uniform(0.02, 0.03));
  });
  const joint = jointMeasurementOf(fits);
  ok(relativeSigma(joint) > 0.04, `${relativeSigma(joint)}`);
  equal(joint.budget[0].source, "window");
});

Deno.test("a frame whose best curve disagrees takes the runner-up that agrees, or is left out by its time", () => {
  const random = seededRandom(5), wing = () => noisyLimb(random, { altitudeM: 3e3 });
  const limbs = times(10, (i) => noisyLimb(random, { shot: { name: "a.mp4", frameTimeS: 2 * i } }));
  limbs[2] = { ...limbs[2], points: wing().points, runnersUp: [wing(), limbs[2]] };
  limbs[5] = { ...limbs[5], points: wing().points, runnersUp: [wing()] };
  const { radius_m, photos, warnings, frame_time_s } = jointMeasurementOf(limbs.map(fitted));
  near(radius_m / RADIUS_M, 1, 0.005);
  deepEqual([photos[2].used, photos[2].runner_up, photos[5].used, frame_time_s], [true, 2, false, undefined]);
  deepEqual(warnings, ["a.mp4 at 10 s was left out: it disagrees with the others."]);
});

Deno.test("hundreds of blank frames make one warning, and the order of the frames does not matter", () => {
  const random = seededRandom(6), fits = times(6, (i) => fitted(noisyLimb(random, { shot: { frameTimeS: 300 * i } })));
  const blanks = times(300, () => fitted({ ...fits[0].limb, points: [] }));
  const joint = jointMeasurementOf([...blanks, ...fits.toReversed()]);
  equal(joint.radius_m, jointMeasurementOf(fits).radius_m);
  deepEqual([joint.warnings.length, joint.photos.length], [1, 306]);
  match(joint.warnings[0], /299 more/);
});

Deno.test("a drone's climb is measured by its verticals, where the bows say nothing", () => {
  const random = seededRandom(7);
  const climb = (hasPitch) =>
    times(8, (i) => {
      const altitudeM = 100 + 60 * i, dipRad = Math.acos(RADIUS_M / (RADIUS_M + altitudeM));
      const known = { source: "given", at: [0, 0, 1], elevationRad: -dipRad, sigmaRad: 2e-4 };
      const limb = noisyLimb(random, { altitudeM, shot: hasPitch && { vertical: { known } } });
      return withError(fitted(limb), "haze", 1);
    });
  equal(jointMeasurementOf(climb(false)).status, "unconstrained");
  const joint = jointMeasurementOf(climb(true));
  near(joint.radius_m / RADIUS_M, 1, 0.02);
  // The instrument's zero is shared, so eight frames are not much better than the highest.
  ok(relativeSigma(joint) > 0.012 && relativeSigma(joint) < 0.05, `${relativeSigma(joint)}`);
  ok(joint.photos.every(({ vertical_dip_deg }) => vertical_dip_deg > 0));
});

Deno.test("a focal length with several readings widens the joint interval to all of them", () => {
  // So few points have no shape, which through an ideal lens would tell the readings apart.
  const random = seededRandom(8), limbs = times(3, () => noisyLimb(random, { count: 20 }));
  const camera = { ...limbs[0].shot.camera, focalRangePx: [3000, 6000] };
  const { interval95_m } = jointMeasurementOf(limbs.map((limb) => fitted({ ...limb, shot: { ...limb.shot, camera } })));
  const longer = { ...camera, focalPx: { ...camera.focalPx, value: 6000 }, focalRangePx: undefined };
  const other = jointMeasurementOf(limbs.map((limb) => fitted({ ...limb, shot: { ...limb.shot, camera: longer } })));
  ok(holds(interval95_m, RADIUS_M) && other.radius_m < RADIUS_M / 3);
  near(interval95_m[0], other.radius_m, 2 * other.sigma_m);
});

Deno.test("a photo whose focal length has several readings neither widens nor sways one whose does not", () => {
  const random = seededRandom(9), [sure, cropped] = times(2, () => noisyLimb(random));
  const { camera } = cropped.shot, focalPx = { ...camera.focalPx, value: 0.7 * camera.focalPx.value };
  const shot = { ...cropped.shot, camera: { ...camera, focalPx, focalRangePx: [focalPx.value, 4 * focalPx.value] } };
  const alone = measurementOf(fitted(sure)),
    joint = jointMeasurementOf([sure, { ...cropped, shot }].map((limb) => fitted(limb)));
  near(joint.radius_m, alone.radius_m, alone.sigma_m / 2);
  ok(joint.sigma_m < 1.2 * alone.sigma_m);
});

Deno.test("noise does not pull a doubtful focal length either way", () => {
  const ratios = times(8, (seed) => {
    const random = seededRandom(seed + 1);
    const limbs = times(40, () => noisyLimb(random, { noisePx: 0.5, pitchRad: 0.1 * random.normal() }));
    const fits = limbs.map(({ shot, ...limb }) => {
      const focalPx = { ...shot.camera.focalPx, sigma: 0.03 * shot.camera.focalPx.value };
      return fitted({ ...limb, shot: { ...shot, camera: { ...shot.camera, focalPx } } });
    });
    return jointMeasurementOf(fits).radius_m / RADIUS_M;
  });
  // Each scatters by 3%. Counted as angles, the misses would shrink with a longer lens, and the mean be 6% low.
  near(mean(ratios), 1, 0.025);
});
