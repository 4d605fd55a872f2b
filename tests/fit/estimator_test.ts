import { deepEqual, equal, ok } from "node:assert/strict";
import { lensPrior } from "../../lib/camera/lens_prior.ts";
import { tanDipOf } from "../../lib/fit/cone/sightline.ts";
import { framesOf } from "../../lib/fit/estimator/frame.ts";
import { Likelihood } from "../../lib/fit/estimator/likelihood.ts";
import { SOURCES } from "../../lib/fit/errors/sources.ts";
import { fitLimb, jointMeasurementOf, measurementOf } from "../../lib/fit/mod.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { largestSize, median, quantile, sum } from "../../lib/numeric/statistics.ts";
import { holds, near } from "../support/assertions.ts";
import { exactLimb } from "../support/limbs.ts";
import { RADIUS_M } from "../support/series.ts";

const DEG = Math.PI / 180;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const studentOf = (random) => random.normal() / Math.sqrt(sum(times(4, () => random.normal() ** 2)) / 4) / 1.1416;
/** The width of a 95% interval in 1/R, which is finite also when it has no upper end. */
const widthOf = ({ interval95_m: [low, high] }) => 1 / low - (high ? 1 / high : 0);

/** A phone's view of a planet with the Earth's air, in which every fact is in doubt. */
function phoneFit(random, { altitudeM, day = 0, minute = 0, hasLevel = false, noisePx = 0.3, ...pose }) {
  // The limb is where the fit expects it, so that all such frames agree.
  const { limbHeight } = fitLimb(exactLimb({ radiusM: RADIUS_M, altitudeM, count: 30 })).solution;
  const dipRad = Math.atan(tanDipOf(RADIUS_M, { altitudeM, limbHeightM: limbHeight.heightM.value, refraction: 1 }));
  const limb = exactLimb({ radiusM: RADIUS_M, altitudeM: RADIUS_M / Math.cos(dipRad) - RADIUS_M, count: 60, ...pose });
  const given = limb.shot.camera;
  const focalPx = { value: 3000, sigma: 60, source: "given" };
  const camera = { ...given, focalPx, principalSigmaPx: 20, lens: lensPrior("phone", 26) };
  const viewpoint = {
    altitudeM: { value: altitudeM, sigma: 0.03 * altitudeM, source: "given" },
    time: { unixMs: 86_400_000 * day + 60_000 * minute, hasZone: true },
  };
  const elevationRad = -dipRad - (pose.pitchRad ?? 0);
  const vertical = hasLevel
    ? { known: { source: "given", at: [0, 0, 1], elevationRad, sigmaRad: 0.1 * DEG } }
    : undefined;
  const points = limb.points.map(([x, y]) => [x, y + noisePx * random.normal()]);
  return fitLimb({ ...limb, points, shot: { ...limb.shot, camera, viewpoint, vertical, exif: { model: `${day}` } } });
}

const anyView = (random) => ({
  altitudeM: random.uniform(3e3, 15e3),
  pitchRad: random.uniform(-0.15, 0.15),
  rollRad: random.uniform(-0.3, 0.3),
  hasLevel: random.uniform() < 0.5,
});

Deno.test("the shares of every source add up to 1", () => {
  for (const [source, { sharing }] of Object.entries(SOURCES)) near(sum(Object.values(sharing)), 1, 1e-12, source);
});

Deno.test("every slope of the likelihood is that of central differences, with each frame read again", () => {
  const random = seededRandom(1);
  const fits = times(
    4,
    (i) => phoneFit(random, { ...anyView(random), day: i >> 1, minute: 20 * i, hasLevel: i % 2 === 0 }),
  );
  const likelihood = new Likelihood(framesOf(fits)), { equations } = likelihood;
  const values = Float64Array.from(likelihood.reach, (_, k) => k === 0 ? 0.05 : 0.5 * random.normal());
  const missesAt = (at) => {
    likelihood.lookAt(at);
    likelihood.evaluate(at);
    return equations.map(({ miss }) => miss);
  };
  const differences = Array.from(values, (value, k) => {
    const step = k === 0 ? 1e-5 : 1e-2, [under, over] = [-step, step].map((by) => missesAt(values.with(k, value + by)));
    return over.map((miss, row) => (miss - under[row]) / (2 * step));
  });
  missesAt(values);
  for (const [row, { columns, slopes }] of equations.entries()) {
    const tolerance = 2e-3 * largestSize([0, ...slopes.filter((_, i) => columns[i] > 0)]) + 1e-9;
    for (const [k, ofRows] of differences.entries()) {
      near(slopes[columns.indexOf(k)] ?? 0, ofRows[row], k === 0 ? 1e-4 : tolerance, `row ${row}, unknown ${k}`);
    }
  }
});

Deno.test("the intervals are those of the sum of a Gaussian and two of Student's errors", () => {
  const random = seededRandom(2),
    fit = fitLimb(exactLimb({ radiusM: RADIUS_M, altitudeM: 1e4, count: 20 }), { body: "x" });
  for (const [plain, window, cloud] of [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, 1, 1]]) {
    const unit = 0.002 * fit.solution.tanDip;
    const dipErrors = [
      { source: "flattening", sigma: plain * unit },
      { source: "window", sigma: window * unit, degreesOfFreedom: 4 },
      { source: "cloud tops", sigma: cloud * unit, degreesOfFreedom: 4 },
    ];
    const { sigma_m, interval95_m: [low, high] } = measurementOf({ ...fit, solution: { ...fit.solution, dipErrors } });
    // The radius goes as the inverse square of the dip.
    const errorsM = times(
      20_000,
      () =>
        0.004 * RADIUS_M * Math.abs(plain * random.normal() + window * studentOf(random) + cloud * studentOf(random)),
    );
    near(sigma_m / quantile(errorsM, 0.6827), 1, 0.06);
    near((high - low) / 2 / quantile(errorsM, 0.95), 1, 0.06);
  }
});

Deno.test("an error that only adds to the dip moves the interval's upper end, and leaves the radius", () => {
  const fit = fitLimb(exactLimb({ radiusM: RADIUS_M, altitudeM: 1e4, count: 20 }), { body: "x" });
  const [even, oneSided] = [undefined, 1].map((side) => {
    const dipErrors = [{ source: "haze", sigma: 0.002 * fit.solution.tanDip, degreesOfFreedom: 4, side }];
    return measurementOf({ ...fit, solution: { ...fit.solution, dipErrors } });
  });
  const [below, above] = [0, 1].map((end) =>
    (oneSided.interval95_m[end] - RADIUS_M) / (even.interval95_m[end] - RADIUS_M)
  );
  near(oneSided.radius_m / RADIUS_M, 1, 1e-5);
  ok(below < 0.45 && above > 1 && above < 1.2, `${below} ${above}`);
});

Deno.test("the joint fit of one photo is that photo's result", () => {
  const random = seededRandom(3);
  for (const fit of times(8, () => phoneFit(random, anyView(random)))) {
    const joint = jointMeasurementOf([fit]), { file: _, ...alone } = measurementOf(fit);
    deepEqual({ ...joint, ...alone }, joint);
    equal(joint.outings, 1);
  }
});

Deno.test("a frame that agrees does not widen the interval, whether it is of the same flight or of another", () => {
  const random = seededRandom(4);
  for (let trial = 0; trial < 12; trial++) {
    const fits = [];
    for (let count = 1, before = Infinity; count <= 4; count++) {
      fits.push(phoneFit(random, { ...anyView(random), noisePx: 0, day: trial % 2 * count, minute: 5 * count }));
      const width = widthOf(jointMeasurementOf(fits));
      ok(width < 1.02 * before, `trial ${trial}, frame ${count}: ${width / before}`);
      before = width;
    }
  }
});

/** Photos from many flights, whose dips err as the table of errors says. The first `wrong` ones show a wing. */
function passengers(random, { count, wrong = 0 }) {
  return times(count, (day) => {
    const altitudeM = random.uniform(9e3, 12e3), fit = phoneFit(random, { altitudeM, day, count: 20 });
    const share = 1 / (1 + Math.exp(0.62 - 0.9 * studentOf(random))), sigma = random.uniform(1, 3) * DEG;
    const trueDip = Math.sqrt(2 * 0.9 * altitudeM * (1 - share) / RADIUS_M);
    const tanDip = day < wrong ? 25 * DEG : trueDip + sigma * studentOf(random);
    const heightM = { value: 0.35 * altitudeM, sigma: 0.22 * altitudeM, source: "cloud" };
    const limbHeight = {
      kind: "cloud-deck",
      heightM,
      climateSigmaM: 0.08 * altitudeM,
      outsideRad: 0,
      mayReachEyeLevel: true,
    };
    const dipErrors = [{ source: "cloud tops", sigma, degreesOfFreedom: 4 }];
    return { ...fit, options: undefined, solution: { ...fit.solution, tanDip, dipErrors, limbHeight } };
  });
}

Deno.test("thirty passengers' photos, none of which has a radius, hold it together with both ends", () => {
  const random = seededRandom(5), results = times(8, () => jointMeasurementOf(passengers(random, { count: 30 })));
  equal(measurementOf(passengers(random, { count: 1 })[0]).status, "unconstrained");
  ok(results.every(({ status, outings }) => status === "ok" && outings === 30));
  ok(results.filter(({ interval95_m }) => holds(interval95_m, RADIUS_M)).length >= 7);
  const span = median(results.map(({ interval95_m: [low, high] }) => high / low));
  ok(results.every(({ radius_m, interval68_m }) => holds(interval68_m, radius_m)));
  ok(span > 2 && span < 4, `${span}`);
});

Deno.test("a passenger's photo that was traced on a wing is left out, and moves nothing", () => {
  const fits = passengers(seededRandom(6), { count: 21, wrong: 1 });
  const [all, rest] = [fits, fits.slice(1)].map((some) => jointMeasurementOf(some));
  deepEqual(all.photos.map(({ used }) => used), [false, ...Array(20).fill(true)]);
  near(all.radius_m / rest.radius_m, 1, 0.02);
});

Deno.test("rewording every label and message changes no number", () => {
  const LABELS = ["doubt", "refusal", "warnings", "verticalWarnings", "name", "text"];
  const reworded = (value, key, parent) => {
    const isLabel = LABELS.includes(key) && !("flattening" in parent) || key === "source" && "value" in parent;
    if (typeof value === "string") return isLabel ? "something else" : value;
    if (Array.isArray(value)) return value.map((item) => reworded(item, key, parent));
    if (!value || typeof value !== "object") return value;
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, reworded(item, name, value)]));
  };
  const numbersIn = (result) => JSON.stringify(result, (_, value) => typeof value === "string" ? undefined : value);
  const random = seededRandom(7);
  const fits = times(7, (i) => phoneFit(random, { ...anyView(random), altitudeM: 4e3 * (i + 1), minute: 10 * i }));
  const expected = numbersIn(jointMeasurementOf(fits));
  equal(numbersIn(jointMeasurementOf(reworded(fits))), expected);
  equal(numbersIn(jointMeasurementOf(fits.map(({ limb }) => fitLimb(reworded(limb))))), expected);
});
