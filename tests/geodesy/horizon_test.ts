import { deepEqual, equal, ok, throws } from "node:assert/strict";
import * as geo from "../../lib/geodesy/mod.ts";
import { near } from "../support/assertions.ts";
import { at } from "./support.ts";

const ringsOf = ({ type, coordinates }) => type === "Polygon" ? coordinates : coordinates.flat();

Deno.test("a sphere shows its own radius from any height, at the closed-form distance", () => {
  const radiusM = 1737400, options = { ellipsoid: geo.ellipsoid(radiusM, 0) };
  for (const heightM of [2, 1e4, 4e5, 4e8]) {
    const horizon = geo.horizonFrom({ ...at(37, 11), heightM, headingDeg: 70, fieldOfViewDeg: 20 }, options);
    near(horizon.shownRadiusM, radiusM, 1);
    near(horizon.distanceM / Math.sqrt(heightM * (2 * radiusM + heightM)), 1, 1e-9);
    near(horizon.groundDistanceM / (radiusM * Math.acos(radiusM / (radiusM + heightM))), 1, 1e-8);
  }
});

Deno.test("the line of sight to the horizon is level where it touches Saturn", () => {
  const view = { ...at(40, 10), heightM: 2e7, headingDeg: 33 }, options = { ellipsoid: geo.ELLIPSOIDS.Saturn };
  const horizon = geo.horizonFrom(view, options),
    seen = geo.localFrame({ ...horizon.point, heightM: 0 }, options).forward(view);
  near(seen[2], 0, 1e-6);
  near(Math.hypot(...seen), horizon.distanceM, 1e-6);
});

Deno.test("a short arc shows a radius that swings three times as far as the curvature, the other way", () => {
  const [north, east] = [0, 90].map((headingDeg) =>
    geo.horizonFrom({ ...at(0, 0), heightM: 100, headingDeg, fieldOfViewDeg: 5 })
  );
  near((north.shownRadiusM - east.shownRadiusM) / (north.radiusAlongHeadingM - east.radiusAlongHeadingM), -3, 0.01);
  throws(() => geo.horizonFrom({ ...at(0, 0), heightM: -5, headingDeg: 0 }), /height must be positive/);
});

Deno.test("a footprint is cut at the antimeridian and closed over a pole, and keeps its area", () => {
  for (const [place, pieces] of [[at(45, 10), 1], [at(10, 179), 2], [at(85, 40), 1], [at(-85, -170), 1]]) {
    const view = { ...place, heightM: 420e3, headingDeg: 90 }, [whole, sector] = geo.horizonFootprint(view).features;
    const areaOf = ({ geometry }) =>
      ringsOf(geometry)
        .reduce((sum, ring) => sum + geo.measurePolygon(ring.map(([lon, lat]) => at(lat, lon))).areaM2, 0);
    equal(ringsOf(whole.geometry).length, pieces);
    near(areaOf(whole) / (2 * Math.PI * 6371e3 ** 2 * 420 / 6791), 1, 0.01);
    near(areaOf(sector) / areaOf(whole), 64.4 / 360, 0.003);
    for (const ring of ringsOf(whole.geometry)) {
      deepEqual(ring[0], ring.at(-1));
      ok(ring.every(([lon]) => Math.abs(lon) <= 180));
    }
  }
});
