import { ok, throws } from "node:assert/strict";
import * as geo from "../../lib/geodesy/mod.ts";
import { near } from "../support/assertions.ts";
import { at, samePlace, scattered } from "./support.ts";

const MAPS = {
  "exact transverse Mercator": geo.transverseMercator({ method: "exact", centralLonDeg: 170 }),
  "polar stereographic": geo.polarStereographic({ pole: "south", standardLatDeg: -71 }),
  Lambert: geo.lambertConformal({
    parallelsDeg: [33, 45],
    falseOrigin: { ...at(23, 0), eastingM: 1e6, northingM: 2e5 },
  }),
  Mercator: geo.lambertConformal({ parallelsDeg: [0] }),
  Albers: geo.albersEqualArea({ parallelsDeg: [-18, -36] }),
  "azimuthal equidistant": geo.azimuthalEquidistant(at(48, 2)),
  "Cassini-Soldner": geo.cassiniSoldner(at(48, 2)),
};

for (const [name, map] of Object.entries(MAPS)) {
  Deno.test(`${name} comes back within 25 nm, and its convergence is the turn of a parallel or meridian`, () => {
    for (const point of scattered(200).filter(({ latDeg }) => Math.abs(latDeg) < 75)) {
      samePlace(map.reverse(map.forward(point)), point, 25e-9);
    }
    const here = map.forward(at(48.1, 2.2)), north = map.forward(at(48.1 + 1e-6, 2.2));
    near(geo.atan2Deg(here.eastingM - north.eastingM, north.northingM - here.northingM), here.convergenceDeg, 1e-4);
  });
}

Deno.test("the conics give Snyder's worked examples", () => {
  const options = {
    ellipsoid: geo.ELLIPSOIDS.Clarke1866,
    centralLonDeg: -96,
    falseOrigin: { ...at(23, -96), eastingM: 0, northingM: 0 },
  };
  const lambert = geo.lambertConformal({ ...options, parallelsDeg: [33, 45] }).forward(at(35, -75));
  const albers = geo.albersEqualArea({ ...options, parallelsDeg: [29.5, 45.5] }).forward(at(35, -75));
  near(Math.hypot(lambert.eastingM - 1894410.9, lambert.northingM - 1564649.5), 0, 0.1);
  near(Math.hypot(albers.eastingM - 1885472.7, albers.northingM - 1535925.0), 0, 0.1);
});

Deno.test("the examples of the projection tools' manuals hold", () => {
  const conic = geo.lambertConformal({ parallelsDeg: [40 + 58 / 60, 39 + 56 / 60], centralLonDeg: -77.75 }).forward(
    at(39.95, -75.17),
  );
  near(Math.hypot(conic.eastingM - 220445, conic.northingM + 52372), 0, 1);
  const cassini = geo.cassiniSoldner(at(48.836, 2.337)).forward(at(48.648, -2.007));
  near(Math.hypot(cassini.eastingM + 319919, cassini.northingM + 11791), 0, 1);
  near(geo.transverseMercator({ method: "exact", scale: 0.9996 }).forward(at(0, 90)).eastingM, 25953592.84, 0.01);
});

Deno.test("a standard parallel has the given scale, in the south too", () => {
  near(MAPS.Albers.forward(at(-36, 50)).scale, 1, 1e-14);
  near(MAPS["polar stereographic"].forward(at(-71, 50)).scale, 1, 1e-14);
});

Deno.test("what a map cannot show is NaN, and what cannot be a map is refused", () => {
  ok(Number.isNaN(geo.gnomonic(at(0, 0)).forward(at(0, 100)).eastingM));
  throws(() => geo.albersEqualArea({ parallelsDeg: [90, -90] }), /opposite poles/);
  throws(() => geo.transverseMercator().forward(at(91, 0)), /not between -90 and 90/);
});
