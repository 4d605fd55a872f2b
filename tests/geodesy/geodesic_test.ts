import { deepEqual, equal, ok, throws } from "node:assert/strict";
import * as geo from "../../lib/geodesy/mod.ts";
import { near } from "../support/assertions.ts";
import { testNeeding } from "../support/prerequisites.ts";
import { execute } from "../support/processes.ts";
import { at, samePlace, scattered } from "./support.ts";

const ANTIPODAL = [at(-5.59248, -78.774002), at(5.79, 101.15)];
const circle = (centre, distanceM) =>
  Array.from({ length: 720 }, (_, index) => geo.geodesicDirect(centre, { azimuthDeg: -index / 2, distanceM }).to);

testNeeding("GeodSolve", "a nearly antipodal pair converges, and agrees with GeodSolve", async () => {
  const { stdout } = await execute("GeodSolve", ["-i", "-p", "9"], { input: "-5.59248 -78.774002 5.79 101.15\n" });
  const [azimuthDeg, , distanceM] = stdout.split(" ").map(Number);
  for (const exact of [false, true]) {
    near(geo.geodesicInverse(...ANTIPODAL, { exact }).distanceM, distanceM, 15e-9);
    near(geo.geodesicInverse(...ANTIPODAL, { exact }).azimuthDeg, azimuthDeg, 1e-10);
  }
});

Deno.test("Vincenty is good to 0.1 mm, and says so when it cannot converge", () => {
  throws(() => geo.vincentyInverse(...ANTIPODAL), /nearly antipodal. Use geodesicInverse/);
  equal(geo.vincentyInverse(at(1, 2), at(1, 2)).distanceM, 0);
  for (const to of scattered(100)) {
    const path = geo.geodesicInverse(at(40, -74), to);
    near(geo.vincentyInverse(at(40, -74), to).distanceM, path.distanceM, 1e-4);
    samePlace(geo.vincentyDirect(at(40, -74), path).to, to, 1e-4);
  }
});

Deno.test("Saturn gets the exact form by itself: pole to pole is half its meridian", () => {
  const ellipsoid = geo.ELLIPSOIDS.Saturn,
    halfM = 2 * ellipsoid.equatorialRadiusM * geo.ellipticE(Math.PI / 2, ellipsoid.eccentricitySquared);
  near(geo.geodesicInverse(at(-90, 0), at(90, 0), { ellipsoid }).distanceM, halfM, 1.5e-7);
  for (const to of scattered(50)) {
    samePlace(
      geo.geodesicDirect(at(10, 20), geo.geodesicInverse(at(10, 20), to, { ellipsoid }), { ellipsoid }).to,
      to,
      2e-8,
    );
  }
});

Deno.test("a latitude beyond a pole is refused", () => {
  throws(() => geo.geodesicInverse(at(120, 40), at(0, 0)), /Are latitude and longitude swapped/);
});

Deno.test("rhumb lines come back within 20 nm, also when almost due east", () => {
  for (const to of [...scattered(200), at(40 + 1e-11, 100), at(40, 100)]) {
    samePlace(geo.rhumbDirect(at(40, -74), geo.rhumbInverse(at(40, -74), to)).to, to, 2e-8);
  }
  near(geo.rhumbInverse(at(40, 0), at(40 + 1e-13, 90)).distanceM, geo.parallelRadius(40) * Math.PI / 2, 2e-8);
});

Deno.test("a circle of 300 km that covers a pole has the area that it has anywhere else", () => {
  for (const centre of [at(89, 10), at(-90, 0), at(0, 180), at(45, 0)]) {
    near(geo.measurePolygon(circle(centre, 300e3)).areaM2, 2.827e11, 2e7);
  }
});

Deno.test("a polygon's area follows its direction and the sign convention", () => {
  const octant = [at(0, 0), at(0, 90), at(90, 0)], eighthM2 = geo.ellipsoidMeasures().areaM2 / 8;
  near(geo.measurePolygon(octant).areaM2, eighthM2, 0.1);
  near(geo.measurePolygon(octant, { clockwise: true }).areaM2, -eighthM2, 0.1);
  near(geo.measurePolygon(octant.toReversed(), { signed: false }).areaM2, 7 * eighthM2, 0.2);
});

Deno.test("a tentative point or edge measures as if added, and adds nothing", () => {
  const polygon = new geo.Polygon().addPoint(at(0, 0)).addPoint(at(0, 1)), before = polygon.measure();
  const byPoint = polygon.testPoint(at(1, 1)), course = geo.geodesicInverse(at(0, 1), at(1, 1));
  near(polygon.testEdge(course).areaM2, byPoint.areaM2, 0.1);
  deepEqual(polygon.measure(), before);
  near(polygon.addEdge(course).measure().areaM2, byPoint.areaM2, 0.1);
  ok(byPoint.areaM2 > 6e9);
  throws(() => new geo.Polygon().addEdge(course), /Call addPoint first/);
});

Deno.test("the area of MGRS square 18SWK is that of Planimeter's manual", () => {
  const corners = [[5, 44], [6, 44], [6, 45], [5, 45]]
    .map(([x, y]) => geo.fromUtm({ zone: 18, north: true, eastingM: 1e5 * x, northingM: 1e5 * y }));
  near(geo.measurePolygon(corners).perimeterM, 400139.532959, 1e-6);
  near(geo.measurePolygon(corners).areaM2, 10007388597.2, 0.1);
});
