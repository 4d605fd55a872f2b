import { ok, rejects } from "node:assert/strict";
import { magnetosphericField } from "../../lib/earth/magnetism/magnetosphere.ts";
import { loadMagneticModel, magneticField } from "../../lib/earth/mod.ts";
import { sunDirection } from "../../lib/earth/sun.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { rootMeanSquare } from "../../lib/numeric/statistics.ts";
import { addScaled, cross, dot, norm, unit } from "../../lib/numeric/vector.ts";
import { anywhere } from "../../lib/validation/earth/figures.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { inMemory, magneticModel, reference } from "./model_files.ts";

const TIME_MS = Date.UTC(2020, 5, 21, 17), AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
const steady = (value) => ({ startDays: Float64Array.of(0), valuesNT: Float64Array.of(value) });
const NONE = {
  farZonalNT: [0, 0],
  nearQuadrupoleNT: [0, 0, 0, 0, 0],
  ringCurrentFactors: [-1, 0, 0],
  baselines: [0, 0, 0].map(steady),
};

Deno.test("a storm's ring current is a uniform southward field along the dipole", () => {
  const [x, y, z] = magnetosphericField(NONE, TIME_MS, -100)([0.3, -1, 0.2]);
  near(Math.hypot(x, y, z), 100, 1e-9);
  // The north geomagnetic pole of 2015 is at 80.31 N geocentric, 72.62 W.
  near(Math.asin(-z / 100) * 180 / Math.PI, 80.31, 0.01);
  near(Math.atan2(-y, -x) * 180 / Math.PI, -72.62, 0.01);
});

Deno.test("the far currents' field is square to the Sun, in the plane of the Sun and the dipole", () => {
  const field = magnetosphericField({ ...NONE, farZonalNT: [12, 0] }, TIME_MS, 0)([1, 0, 0]),
    sun = sunDirection(TIME_MS);
  const dipole = unit(magnetosphericField(NONE, TIME_MS, 1)([1, 0, 0]));
  near(norm(field), 12, 1e-9);
  near(dot(field, sun), 0, 1e-9);
  near(dot(field, cross(sun, dipole)), 0, 1e-9);
  ok(dot(field, dipole) < 0);
});

Deno.test("the external field has neither divergence nor curl", () => {
  const fieldAt = magnetosphericField(
    { ...NONE, farZonalNT: [12, 3], nearQuadrupoleNT: [1, -2, 3, 4, -5] },
    TIME_MS,
    0,
  );
  const slopes = AXES.map((axis) => addScaled(fieldAt(axis), fieldAt([0, 0, 0]), -1));
  near(slopes[0][0] + slopes[1][1] + slopes[2][2], 0, 1e-12);
  for (const [i, j] of [[0, 1], [1, 2], [2, 0]]) near(slopes[i][j], slopes[j][i], 1e-12);
  ok(norm(slopes[0]) > 1);
});

testNeeding("shared", "CHAOS's crust is WMMHR's, and its quiet magnetosphere weakens the equator's field", async () => {
  const wmmhr = await magneticModel("magnetic/wmmhr2025.wmm"), random = seededRandom(5);
  const chaos = await magneticModel("lmptools/CHAOS-8.3.mat"), older = await magneticModel("lmptools/CHAOS-7.11.mat");
  const points = Array.from({ length: 60 }, () => ({ ...anywhere(random), heightM: 100e3 }));
  const missWith = (sources) =>
    rootMeanSquare(
      points.map((point) =>
        magneticField(chaos, point, { time: 2025, sources }).downNT - magneticField(wmmhr, point, { time: 2025 }).downNT
      ),
    );
  ok(missWith(["core", "crust"]) < missWith(["core"]) / 2, `${missWith(["core", "crust"])}, ${missWith(["core"])}`);
  for (const model of [chaos, older]) {
    const equator = { latDeg: 0, lonDeg: 20, heightM: 0 };
    near(magneticField(model, equator, { time: new Date(TIME_MS), sources: ["magnetosphere"] }).northNT, -12, 6);
  }
});

testNeeding("shared", "a CHAOS file that is cut short or overwritten is an error that names it", async () => {
  for (const name of ["CHAOS-7.11.mat", "CHAOS-8.3.mat"]) {
    const bytes = Deno.readFileSync(reference(`lmptools/${name}`));
    for (const damaged of [bytes.subarray(0, 50), bytes.subarray(0, 700_000), bytes.slice().fill(7, 600, 400_000)]) {
      await rejects(
        loadMagneticModel(name, inMemory({ [name]: damaged })),
        new RegExp(`InputError: ${name} is damaged`),
      );
    }
  }
});
