import { deepEqual, equal, match, ok } from "node:assert/strict";
import { limbExcessRad } from "../../lib/attitude/spheroid.ts";
import { horizonFrom } from "../../lib/geodesy/horizon.ts";
import { withSightings } from "../../lib/limb/vertical/sightings.ts";
import { astronomy } from "../../lib/deps/astronomy_engine.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { mean } from "../../lib/numeric/statistics.ts";
import { addScaled, cross, dot, norm } from "../../lib/numeric/vector.ts";
import { resultsAsCsv } from "../../lib/report/results_table.ts";
import { summarise } from "../../lib/report/summary.ts";
import { detectLimb, fitLimb, measurementOf, withAttitude } from "../../mod.ts";
import { near } from "../support/assertions.ts";
import { exactLimb } from "../support/limbs.ts";
import { eveningAt, sunlitPhoto } from "../support/sunlit.ts";

const DEG = Math.PI / 180, RADIUS_M = 2e6;

function solved(limb, options = { body: "x", knownRadiusM: { value: RADIUS_M } }) {
  const fit = fitLimb(limb, { solve: "attitude", ...options });
  return withAttitude(measurementOf(fit), fit);
}

/** The nadir of `exactLimb`, whose picture turns one way when the camera turns the other. */
function nadirOf({ altitudeM, pitchRad, rollRad }) {
  const tiltRad = Math.acos(RADIUS_M / (RADIUS_M + altitudeM)) + pitchRad;
  return [-Math.cos(tiltRad) * Math.sin(rollRad), Math.cos(tiltRad) * Math.cos(rollRad), Math.sin(tiltRad)];
}

const anyPose = (random) => ({
  altitudeM: 10 ** random.uniform(4.5, 7),
  pitchRad: random.uniform(-0.1, 0.1),
  rollRad: random.uniform(-3, 3),
});

Deno.test("exact points give the nadir, with a height and without", () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 10; trial++) {
    const pose = anyPose(random), limb = exactLimb({ radiusM: RADIUS_M, count: 60, ...pose });
    const result = solved(trial % 2 ? limb : { ...limb, shot: { ...limb.shot, viewpoint: {} } });
    deepEqual([result.status, result.solved, result.radius_m], ["ok", "attitude", null]);
    near(norm(addScaled(result.attitude.nadir, nadirOf(pose), -1)), 0, 1e-6);
    near(result.altitude_m / pose.altitudeM, 1, 1e-5);
  }
});

Deno.test("the covariance passes a chi-square test when the camera and the altitude err as they are said to", () => {
  const random = seededRandom(2);
  const squares = Array.from({ length: 60 }, () => {
    const pose = anyPose(random), limb = exactLimb({ radiusM: RADIUS_M, count: 24, ...pose });
    const off = (value, sigma) => ({ value: value + sigma * random.normal(), sigma, source: "given" });
    const principalPx = limb.shot.camera.principalPx.map((px) => off(px, 4).value);
    const camera = { ...limb.shot.camera, focalPx: off(3000, 20), principalPx, principalSigmaPx: 4 };
    const viewpoint = { altitudeM: off(pose.altitudeM, 0.01 * pose.altitudeM) };
    const { nadir, covariance_rad2, sigma_deg } =
      solved({ ...limb, shot: { ...limb.shot, camera, viewpoint } }).attitude;
    // The covariance has no part along the nadir, so one is added to let it be inverted.
    const [a, b, c] = covariance_rad2.map((row, i) => addScaled(row, nadir, (sigma_deg * DEG) ** 2 * nadir[i]));
    const miss = addScaled(nadir, nadirOf(pose), -1);
    return dot(miss, [cross(b, c), cross(c, a), cross(a, b)].map((row) => dot(row, miss))) / dot(a, cross(b, c));
  });
  // The mean of 60 with two degrees of freedom has a sigma of 0.26.
  near(mean(squares), 2, 0.7);
});

Deno.test("the limb of the Earth's spheroid is that of the geodesy's horizon", () => {
  const altitudeM = 500e3, radiusM = 6_371_000.79, sphereDeg = Math.acos(radiusM / (radiusM + altitudeM)) / DEG;
  for (const [latDeg, headingDeg] of [[0, 0], [0, 90], [45, 0], [45, 180], [-60, 40]]) {
    const excessRad = limbExcessRad({ radiusM, flattening: 1 / 298.257223563, latRad: latDeg * DEG, altitudeM });
    const { dipDeg } = horizonFrom({ latDeg, lonDeg: 0, heightM: altitudeM, headingDeg });
    near(sphereDeg - excessRad(headingDeg * DEG) / DEG, dipDeg, 1e-5);
  }
});

Deno.test("a height that the limb contradicts is named, and the covariance reaches the nadir of either", () => {
  const pose = { altitudeM: 2e5, pitchRad: 0, rollRad: 0 }, limb = exactLimb({ radiusM: RADIUS_M, count: 60, ...pose });
  const viewpoint = { altitudeM: { value: 1e5, sigma: 100, source: "given" } };
  const { attitude, warnings } = solved({ ...limb, shot: { ...limb.shot, viewpoint } });
  match(warnings.join(), /does not suit the stated height/);
  ok(attitude.sigma_deg > 2);
});

Deno.test("the Sun gives the heading and the quaternion, which go into the summary and the table", async () => {
  const radiusM = 5200e3, photo = sunlitPhoto({ radiusM, altitudeM: 34e3, elevationDeg: 2 });
  const result = solved(await withSightings(detectLimb(photo), photo), { knownRadiusM: { value: radiusM } });
  const observer = new astronomy.Observer(45, 10, 0), date = new Date(eveningAt(2));
  const { ra, dec } = astronomy.Equator("Sun", date, observer, true, true);
  // The Sun is rendered 9° to the right of the camera's axis.
  const headingDeg = astronomy.Horizon(date, observer, ra, dec).azimuth - 9;
  const { heading_deg, quaternion: [w, ...axis], nadir } = result.attitude;
  near(heading_deg, headingDeg, 0.3);
  const turned = (v) => addScaled(v, cross(axis, addScaled(cross(axis, v), v, w)), 2),
    [north, east] = turned([0, 0, 1]);
  near(turned(nadir)[2], 1, 1e-9);
  near((Math.atan2(east, north) / DEG + 360) % 360, heading_deg, 1e-6);
  match(summarise(result), /^sunlit: pitch -?[\d.]+°, roll [34]\.\d+°, with the nadir good to [\d.]+°, heading \d/);
  const [names, cells] = resultsAsCsv([result]).split(/\r?\n/).map((line) => line.split(","));
  equal(cells.at(names.indexOf("quaternion_w") - names.length), `${w}`);
});
