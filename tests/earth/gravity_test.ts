import { rejects, throws } from "node:assert/strict";
import * as earth from "../../lib/earth/mod.ts";
import { ellipsoid } from "../../lib/geodesy/ellipsoid.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { near } from "../support/assertions.ts";
import { coefficientFile, inMemory } from "./model_files.ts";

const HEADER = `EGMF-1
ModelRadius 1e6 # a small sphere that does not turn
ModelMass 1e12
AngularVelocity 0
ReferenceRadius 1e6
ReferenceMass 0.999e12
Flattening 0
ID TESTBALL`;
const POINT_MASS = coefficientFile("TESTBALL", [[0, 0, 0], [-1, -1]]);
const load = (header, cof) => earth.loadGravityModel("t.egm", inMemory({ "t.egm": header, "t.egm.cof": cof }));

Deno.test("normal gravity has the published constants of WGS84 and GRS80", () => {
  const at = (latDeg, level) => earth.normalGravity({ latDeg, heightM: 0 }, level);
  near(at(0).accelerationMS2[2], -9.7803253359, 1e-10);
  near(at(90).accelerationMS2[2], -9.8321849378, 1e-10);
  near(at(40).potentialM2S2, 62636851.7146, 1e-4);
  near(earth.formFactor(earth.WGS84_LEVEL) / Math.sqrt(5), 0.484166774985e-3, 1e-15);
  near(1 / earth.GRS80_LEVEL.ellipsoid.flattening, 298.257222101, 1e-9);
  near(at(45, earth.GRS80_LEVEL).accelerationMS2[2], -9.806199203, 1e-9);
});

Deno.test("the surface of a level ellipsoid is level, from a sphere to a very flat one", () => {
  for (const flattening of [0, 0.003, 0.1, 0.4]) {
    const level = { ellipsoid: ellipsoid(6e7, flattening), gmM3S2: 3.8e16, spinRadS: 1.6e-4 };
    const equator = earth.normalGravity({ latDeg: 0, heightM: 0 }, level);
    for (const latDeg of [-70, 15, 50, 90]) {
      const { accelerationMS2: [, north], potentialM2S2 } = earth.normalGravity({ latDeg, heightM: 0 }, level);
      near(north, 0, 1e-12);
      near(potentialM2S2 / equator.potentialM2S2, 1, 1e-14);
    }
  }
});

Deno.test("the built-in models' harmonics give the closed form of normal gravity", async () => {
  const random = seededRandom(3);
  for (const [name, level] of [["wgs84", earth.WGS84_LEVEL], ["GRS80", earth.GRS80_LEVEL]]) {
    const model = await earth.loadGravityModel(name);
    for (let trial = 0; trial < 30; trial++) {
      const position = { latDeg: random.uniform(-90, 90), lonDeg: 7, heightM: 10 ** random.uniform(0, 8) };
      const summed = earth.gravity(model, position), closed = earth.normalGravity(position, level);
      summed.accelerationMS2.forEach((part, axis) => near(part, closed.accelerationMS2[axis], 1e-13));
      near(summed.potentialM2S2 / closed.potentialM2S2, 1, 1e-14);
    }
  }
});

Deno.test("a mass beyond the reference's is a disturbance, but neither an anomaly nor a geoid height", async () => {
  const model = await load(HEADER, POINT_MASS), position = { latDeg: 20, lonDeg: 30, heightM: 1e6 };
  near(earth.gravity(model, position).accelerationMS2[2], -0.25, 1e-15);
  near(earth.gravityDisturbance(model, position).accelerationMS2[2], -0.00025, 1e-15);
  near(earth.gravityAnomaly(model, position).anomalyMS2, 0, 1e-15);
  near(earth.gravityGeoidHeight(model, position), 0, 1e-9);
  for (const heightM of [NaN, Infinity, -1e6]) throws(() => earth.gravity(model, { ...position, heightM }), /Height/);
});

Deno.test("a damaged gravity model is an error that names the file and the fault", async () => {
  const withSet = (...set) => coefficientFile("TESTBALL", [set, [-1, -1]]);
  await rejects(load("", POINT_MASS), /t.egm is damaged: it does not begin with EGMF-1/);
  await rejects(load(HEADER.replace("ModelMass", "Mass"), POINT_MASS), /gives no ModelMass/);
  await rejects(load(HEADER.replace("Flattening 0", "Flattening 298"), POINT_MASS), /Flattening, 298/);
  await rejects(load(HEADER.replace("TESTBALL", "ANOTHER1"), POINT_MASS), /t.egm.cof is damaged: .* ID, ANOTHER1/);
  await rejects(load(HEADER, POINT_MASS.subarray(0, 20)), /cut short/);
  await rejects(load(HEADER, withSet(1, 0, 0, NaN)), /coefficient NaN/);
  await rejects(load(HEADER, withSet(2e9, 2e9)), /claims degree 2000000000/);
});
