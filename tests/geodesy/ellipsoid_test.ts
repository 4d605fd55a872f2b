import { deepEqual, equal, throws } from "node:assert/strict";
import { fixed } from "../../lib/geodesy/decimal.ts";
import * as geo from "../../lib/geodesy/mod.ts";
import { near } from "../support/assertions.ts";
import { at, integral, samePlace, scattered } from "./support.ts";

const DEGREE = Math.PI / 180, { Saturn } = geo.ELLIPSOIDS;

Deno.test("right angles are exact, however many turns come first", () => {
  deepEqual([90, 180, -180, 36e10 + 270].map(geo.sinCosDeg), [[1, 0], [0, -1], [-0, -1], [-1, 0]]);
  equal(geo.angleDifference(179.75, -179.75), 0.5);
});

Deno.test("numbers are printed as C prints them", () => {
  const printed = [[0.5, 0], [1.5, 0], [0.125, 2], [-0, 1], [1e21, 1], [NaN, 2]].map(([value, decimals]) =>
    fixed(value, decimals)
  );
  deepEqual(printed, ["0", "2", "0.12", "-0.0", "1000000000000000000000.0", "nan"]);
});

Deno.test("the measures of WGS84 and Airy's ellipsoid are the published ones", () => {
  near(geo.ellipsoidMeasures().quarterMeridianM, 10001965.729313, 1e-6);
  near(geo.ellipsoidMeasures().areaM2, 510065621724088.4, 0.2);
  near(geo.radiiOfCurvature(90).gaussianM, 6399593.6258, 1e-4);
  const airy = geo.ellipsoidMeasures(geo.ELLIPSOIDS.Airy1830);
  near(airy.authalicRadiusM, 6370459.6546, 1e-3);
  near(airy.volumetricRadiusM, 6370453.3099, 1e-3);
  near(airy.rectifyingRadiusM, 6366914.6088, 1e-3);
  throws(() => geo.ellipsoid(6378137, 298.257), /Did you mean 1\/298.257/);
});

Deno.test("elliptic integrals have Carlson's test values, and equal their definitions", () => {
  near(geo.carlsonRF(2, 3, 4), 0.58408284167715, 1e-14);
  near(geo.carlsonRC(2.25, 2), Math.LN2, 1e-15);
  near(geo.carlsonRD(2, 3, 4), 0.16510527294261, 1e-14);
  near(geo.carlsonRJ([2, 3, 4], 5), 0.14297579667157, 1e-14);
  near(geo.carlsonRG(2, 3, 4), 1.7255030280692, 1e-13);
  for (const [amplitude, m] of [[0.7, 0.3], [-4, 0.9], [Math.PI / 2, -2]]) {
    const delta = (angle) => Math.sqrt(1 - m * Math.sin(angle) ** 2);
    near(geo.ellipticF(amplitude, m), integral((x) => 1 / delta(x), 0, amplitude), 1e-12);
    near(geo.ellipticE(amplitude, m), integral(delta, 0, amplitude), 1e-12);
    near(
      geo.ellipticPi(amplitude, m, 0.4),
      integral((x) => 1 / delta(x) / (1 - 0.4 * Math.sin(x) ** 2), 0, amplitude),
      1e-12,
    );
  }
  near(geo.jacobi(geo.ellipticF(0.7, 0.99), 0.99).sn, Math.sin(0.7), 1e-15);
});

Deno.test("auxiliary latitudes equal their defining integrals on Saturn", () => {
  const options = { ellipsoid: Saturn }, radii = (lat) => geo.radiiOfCurvature(lat / DEGREE, options);
  const upTo = (latDeg, integrand) => integral(integrand, 0, latDeg * DEGREE);
  const length = (lat) => radii(lat).meridionalM, area = (lat) => radii(lat).gaussianM ** 2 * Math.cos(lat);
  const isometric = upTo(50, (lat) => radii(lat).meridionalM / radii(lat).transverseM / Math.cos(lat));
  const [x, , z] = geo.toGeocentric({ ...at(50, 0), heightM: 0 }, options);
  const expected = {
    parametric: Math.acos(x / Saturn.equatorialRadiusM) / DEGREE,
    geocentric: Math.atan2(z, x) / DEGREE,
    rectifying: 90 * upTo(50, length) / upTo(90, length),
    conformal: Math.atan(Math.sinh(isometric)) / DEGREE,
    authalic: Math.asin(upTo(50, area) / upTo(90, area)) / DEGREE,
  };
  for (const [to, latDeg] of Object.entries(expected)) {
    near(geo.convertLatitude(50, { to, ...options }), latDeg, 1e-11, to);
  }
  near(geo.isometricLatitude(50, options), isometric / DEGREE, 1e-11);
  near(geo.meridianDistance(50, options), upTo(50, length), 1e-5);
});

Deno.test("every pair of latitudes converts back, and the series agrees with the closed forms", () => {
  const kinds = ["geographic", "parametric", "geocentric", "rectifying", "conformal", "authalic"];
  for (const ellipsoid of [geo.WGS84, Saturn, geo.ellipsoid(1, -0.2)]) {
    for (const [from, to] of kinds.flatMap((from) => kinds.map((to) => [from, to]))) {
      for (const latDeg of [-90, -33, 0, 1e-9, 61, 89.99999]) {
        const exact = geo.convertLatitude(latDeg, { from, to, ellipsoid });
        near(geo.convertLatitude(exact, { from: to, to: from, ellipsoid }), latDeg, 9e-14, `${from} ${to}`);
        near(
          geo.convertLatitude(latDeg, { from, to, ellipsoid, method: "series" }),
          exact,
          9e-14,
          `${from} ${to} series`,
        );
      }
    }
  }
});

Deno.test("geocentric and local coordinates come back within 7 nm", () => {
  const frame = geo.localFrame({ ...at(33, 44), heightM: 20 });
  for (const point of scattered(300)) {
    samePlace(geo.fromGeocentric(geo.toGeocentric({ ...point, heightM: 4e5 })), point, 7e-9);
  }
  const local = frame.forward({ ...at(33.3, 44.4), heightM: 6000 });
  [37288.97, 33374.29, 5783.64].forEach((metres, axis) => near(local[axis], metres, 0.01));
  near(frame.reverse(local).heightM, 6000, 7e-9);
});

Deno.test("Greenwich moves onto its meridian on OSGB36, and every datum shift undoes exactly", () => {
  samePlace(geo.convertDatum(at(51.4778, -0.0016), geo.DATUMS.WGS84, geo.DATUMS.OSGB36), at(51.4773, 0), 6);
  for (const datum of Object.values(geo.DATUMS)) {
    const there = geo.convertDatum(at(50, 5), geo.DATUMS.WGS84, datum);
    samePlace(geo.convertDatum(there, datum, geo.DATUMS.WGS84), at(50, 5), 2e-8);
  }
});
