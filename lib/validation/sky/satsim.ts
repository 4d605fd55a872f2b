// The figures are those of SatSim 0.18.0's tests, which it computes with Skyfield and the ephemeris DE421.

import { z } from "../../deps/zod.ts";
import { addScaled, norm, type Vec2 } from "../../numeric/vector.ts";
import { defineStage } from "../../pipeline/stage.ts";
import * as sky from "../../sky/mod.ts";
import { type Check, VERDICT, verdictOf } from "../scoring/verdict.ts";

const MAUI = sky.site({ latDeg: 20.746111, lonDeg: -156.431667 });
const NIGHT_MS = Date.parse("2015-05-05T13:26:43.288Z"), MORNING_MS = Date.parse("2021-09-21T17:40:00Z");
const ELEMENTS = `
  1 36411U 10008A   15115.45079343  .00000069  00000-0  00000+0 0  9992
  2 36411 000.0719 125.6855 0001927 217.7585 256.6121 01.00266852 18866
  1 41788U 16059F   21260.56440839  .00022290  00000-0  23487-2 0  9990
  2 41788  98.2495   9.3816 0022044 246.7613 113.2488 14.89172957267561`;
// The first of these has a wrong checksum in SatSim too.
const [HIGH, LOW] = sky.parseElementSets(ELEMENTS, "SatSim's elements", { checksums: false });

/** Compares lines of sight, tracks, orbits and magnitudes with SatSim's. */
export const validateSatsim = defineStage({
  name: "validate_satsim",
  summary: "Check lines of sight and tracks against SatSim's",
  module: import.meta.url,
  inputs: {},
  output: VERDICT,
  options: z.strictObject({}),
  run: () =>
    verdictOf("Lines of sight against SatSim 0.18.0", [
      ...sightChecks(),
      ...angleChecks(),
      ...trackChecks(),
      ...orbitChecks(),
      magnitudeCheck(),
    ]),
});

/** The larger miss of a line of sight, among the stars and above the horizon. */
function missDeg(seen: sky.LineOfSight, [raDeg, decDeg, azimuthDeg, elevationDeg]: readonly number[]): number {
  return Math.max(
    sky.separationDeg(seen, { raDeg, decDeg }),
    sky.separationDeg({ raDeg: seen.azimuthDeg, decDeg: seen.elevationDeg }, {
      raDeg: azimuthDeg,
      decDeg: elevationDeg,
    }),
  );
}

function sightChecks(): Check[] {
  const target = sky.satellite(HIGH), apparent = sky.lineOfSight(MAUI, target, { unixMs: NIGHT_MS });
  const astrometric = sky.lineOfSight(MAUI, target, { unixMs: NIGHT_MS, aberration: false, deflection: true });
  const apparentDeg = missDeg(apparent, [292.39212493, -3.4988185, 132.74946477, 56.06960884]);
  const astrometricDeg = missDeg(astrometric, [292.38986473, -3.49750343, 132.75078332, 56.07211429]);
  return [
    { name: "satellite, apparent (arcsec)", value: 3600 * apparentDeg, atMost: 1 },
    { name: "satellite, astrometric (arcsec)", value: 3600 * astrometricDeg, atMost: 1 },
    { name: "light path, off SatSim's range (m)", value: Math.abs(apparent.lightPathM - 36_711_694.342), atMost: 1.5 },
    { name: "geometric range, over the light path (m)", value: apparent.rangeM - apparent.lightPathM },
  ];
}

function angleChecks(): Check[] {
  const low = sky.satellite(LOW);
  const angles: [sky.Trajectory, sky.Trajectory, sky.Trajectory, number][] = [
    [low, MAUI, sky.SUN, 31.5750621],
    [MAUI, low, sky.SUN, 148.42377662],
    [sky.MOON, MAUI, sky.SUN, 8.8290912],
    [MAUI, low, sky.MOON, 40.23102425],
  ];
  return angles.map(([observer, a, b, expectedDeg]) => ({
    name: `${a.name} to ${b.name}, from ${observer.name} (arcsec)`,
    value: 3600 * Math.abs(sky.angleBetweenTargets(observer, [a, b], { unixMs: MORNING_MS }) - expectedDeg),
    atMost: 10,
  }));
}

function trackChecks(): Check[] {
  const target = sky.satellite(HIGH), sensor: sky.Sensor = { width: 512, height: 512, fieldDeg: [1, 1] };
  const check = (tracking: sky.Tracking, expected: Vec2): Check => {
    const [[x, y] = [NaN, NaN]] = sky.trackOf({ observer: MAUI, sensor, tracking }, target, [NIGHT_MS + 5000]);
    // SatSim counts from the corner of the first pixel, and we from its centre.
    const value = Math.hypot(x + 0.5 - expected[0], y + 0.5 - expected[1]);
    return { name: `end of a ${tracking.mode} track (px)`, value, atMost: 1.5e-4 };
  };
  return [
    check({ mode: "rate", target }, [256, 256]),
    check({ mode: "sidereal", target, startMs: NIGHT_MS }, [266.67897743, 255.9726454]),
  ];
}

function orbitChecks(): Check[] {
  const truth = sky.satellite(HIGH);
  const kepler = sky.twoBodyOrbit(truth.stateAt(HIGH.epochMs), HIGH.epochMs);
  const seen = sky.lineOfSight(MAUI, kepler, { unixMs: NIGHT_MS });
  const samples = (count: number): sky.EphemerisSample[] =>
    Array.from({ length: count }, (_, index) => NIGHT_MS + 3 * 3_600_000 * index / (count - 1))
      .map((unixMs) => ({ unixMs, ...truth.stateAt(unixMs) }));
  const ephemeris = sky.interpolatedOrbit(samples(30));
  const worst = (part: keyof sky.State): number =>
    Math.max(
      ...samples(300).map((sample) => norm(addScaled(ephemeris.stateAt(sample.unixMs)[part], sample[part], -1))),
    );
  return [
    { name: "two-body orbit after 10 days (deg)", value: missDeg(seen, [292.1, -3.4, 133, 56.3]), atMost: 0.15 },
    { name: "two-body range after 10 days (km)", value: Math.abs(seen.lightPathM / 1000 - 36_700), atMost: 15 },
    { name: "ephemeris of 30 samples, position (mm)", value: 1000 * worst("positionM"), atMost: 20 },
    { name: "ephemeris of 30 samples, velocity (mm/s)", value: 1000 * worst("velocityMPerS"), atMost: 0.002 },
  ];
}

function magnitudeCheck(): Check {
  const misses = [[90, 16.205977775174308], [0, 14.96310309343897]].map(([phaseDeg, expected]) =>
    Math.abs(sky.lambertianMagnitude({ albedo: 0.2, radiusM: 5, rangeM: 4e8, phaseDeg }) - expected)
  );
  return { name: "Lambertian sphere (magnitudes)", value: Math.max(...misses), atMost: 1e-12 };
}
