import { equal, throws } from "node:assert/strict";
import { seededRandom } from "../../lib/numeric/random.ts";
import { cross, dot, norm } from "../../lib/numeric/vector.ts";
import * as sky from "../../lib/sky/mod.ts";
import { near } from "../support/assertions.ts";
import { apart, ISS_LINES } from "./support.ts";

const GM = 3.986004418e14;
const [ISS] = sky.parseElementSets(ISS_LINES.join("\n"));
const MAUI = sky.site({ latDeg: 20.746, lonDeg: -156.432 });

Deno.test("a two-body orbit obeys Kepler's equation on ellipses and hyperbolas", () => {
  const perigeeM = 7e6;
  for (const [e, anomaly] of [[0, 1], [0.3, 2.5], [0.97, -40], [1.5, 2], [4, -6]]) {
    const a = perigeeM / Math.abs(1 - e), b = a * Math.sqrt(Math.abs(1 - e * e));
    const [cos, sin] = e < 1 ? [Math.cos(anomaly), Math.sin(anomaly)] : [Math.cosh(anomaly), Math.sinh(anomaly)];
    const sign = Math.sign(1 - e), seconds = sign * (anomaly - e * sin) * Math.sqrt(a ** 3 / GM);
    const start = { positionM: [perigeeM, 0, 0], velocityMPerS: [0, Math.sqrt(GM * (1 + e) / perigeeM), 0] };
    near(
      apart(sky.propagateTwoBody(start, seconds).positionM, [sign * a * (cos - e), b * sin, 0]),
      0,
      0.05,
      `e = ${e}`,
    );
  }
});

Deno.test("a two-body orbit keeps its energy and angular momentum, and runs backwards", () => {
  const random = seededRandom(2), vector = (size) => [0, 1, 2].map(() => size * random.normal());
  const energy = ({ positionM, velocityMPerS }) => dot(velocityMPerS, velocityMPerS) / 2 - GM / norm(positionM);
  const momentum = ({ positionM, velocityMPerS }) => cross(positionM, velocityMPerS);
  for (let trial = 0; trial < 200; trial++) {
    const start = { positionM: vector(1e7), velocityMPerS: vector(4000) }, seconds = trial && 3e4 * random.normal();
    const end = sky.propagateTwoBody(start, seconds);
    near(energy(end), energy(start), 1, "energy");
    near(apart(momentum(end), momentum(start)) / norm(momentum(start)), 0, 1e-9, "momentum");
    near(apart(sky.propagateTwoBody(end, -seconds).positionM, start.positionM), 0, 0.1, "return");
  }
  throws(() => sky.propagateTwoBody({ positionM: [0, 0, 0], velocityMPerS: [1, 0, 0] }, 1), /give no orbit/);
});

Deno.test("elapsed time counts a leap second", () => {
  equal(sky.elapsedSeconds(Date.parse("2016-12-31T23:59:59Z"), Date.parse("2017-01-01T00:00:00Z")), 2);
});

Deno.test("an ephemeris does not interpolate across a manoeuvre, nor reach beyond its samples", () => {
  const sample = (s, speed) => ({
    unixMs: 1000 * s,
    positionM: [speed * (s - 60), 0, 0],
    velocityMPerS: [speed, 0, 0],
  });
  const orbit = sky.interpolatedOrbit([sample(0, 1), sample(30, 1), sample(60, 1), sample(60, 5), sample(90, 5)]);
  near(orbit.stateAt(50_000).positionM[0], -10, 1e-12);
  near(orbit.stateAt(70_000).positionM[0], 50, 1e-12);
  throws(() => orbit.stateAt(100_000), /ephemeris runs from 1970-01-01 00:00:00 UTC to/);
  throws(() => sky.interpolatedOrbit([sample(1, 1), sample(0, 1)]), /Sample 2 of ephemeris is out of order/);
});

Deno.test("a site's velocity is the rate of its position, and is zero on the turning Earth", () => {
  const unixMs = ISS.epochMs, [before, now, after] = [-500, 0, 500].map((ms) => MAUI.stateAt(unixMs + ms));
  near(apart(after.positionM.map((value, axis) => value - before.positionM[axis]), now.velocityMPerS), 0, 1e-3);
  near(norm(sky.convertState(now, { from: "gcrs", to: "itrs", unixMs }).velocityMPerS), 0, 1e-9);
});

Deno.test("azimuth and elevation lead back to the direction, and an observation to its line of sight", () => {
  const sighting = { unixMs: ISS.epochMs }, seen = sky.lineOfSight(MAUI, sky.satellite(ISS), sighting);
  near(sky.separationDeg(sky.raDecOf(MAUI, seen, sighting.unixMs), seen), 0, 1e-11);
  const again = sky.lineOfSight(MAUI, sky.observedObject(MAUI, seen), sighting);
  near(sky.separationDeg(again, seen), 0, 1e-6);
  near(again.rangeM, seen.rangeM, 1e-6);
});

Deno.test("a great circle runs over the pole, along the equator, or up from the horizon", () => {
  const after = (seconds, start, headingDeg) =>
    sky.lineOfSight(MAUI, sky.greatCirclePath({ start, headingDeg, degPerS: 1, epochMs: 0 }), {
      unixMs: 1000 * seconds,
    });
  near(sky.separationDeg(after(120, { raDeg: 0, decDeg: 0 }, 0), { raDeg: 180, decDeg: 60 }), 0, 1e-12);
  near(sky.separationDeg(after(200, { raDeg: 0, decDeg: 0 }, 90), { raDeg: 200, decDeg: 0 }), 0, 1e-12);
  const risen = after(30, { observer: MAUI, azimuthDeg: 70, elevationDeg: 0 }, 0);
  near(apart([risen.azimuthDeg, risen.elevationDeg], [70, 30]), 0, 1e-9);
});

Deno.test("stars drift west at the sidereal rate past a fixed telescope, and not past one that follows them", () => {
  const sensor = { width: 100, height: 100, fieldDeg: [1, 1] }, observer = sky.site({ latDeg: 0, lonDeg: 0 });
  const startMs = Date.UTC(2000, 0),
    drift = (tracking) => sky.starDriftPxPerS({ observer, sensor, tracking }, startMs, startMs + 5000);
  near(apart(drift({ mode: "fixed", azimuthDeg: 0, elevationDeg: 90 }), [-100 * 360 / 86_164.1, 0]), 0, 1e-4);
  near(apart(drift({ mode: "sidereal", target: sky.MOON, startMs }), [0, 0]), 0, 1e-9);
});

Deno.test("a telescope finds the targets in its frame, and an exposure keeps their light", () => {
  const unixMs = ISS.epochMs, target = sky.satellite(ISS), sensor = { width: 201, height: 101, fieldDeg: [2, 1] };
  const telescope = { observer: MAUI, sensor, tracking: { mode: "rate", target } };
  const { raDeg, decDeg } = sky.lineOfSight(MAUI, target, { unixMs });
  const targets = [target, { raDeg, decDeg: decDeg + 0.8 }, { raDeg: raDeg + 180, decDeg: -decDeg }];
  equal(sky.targetsInField(telescope, targets, { unixMs }).length, 1);
  equal(sky.targetsInField(telescope, targets, { unixMs, padding: 0.5 }).length, 2);
  const { counts, seen } = sky.exposeFrame(telescope, targets.map((target) => ({ target, countsPerS: 8 })), {
    startMs: unixMs,
    seconds: 2,
  });
  equal(seen.length, 1);
  equal(counts[50 * 201 + 100], 16);
});
