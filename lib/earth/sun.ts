// The Sun by algorithm 5 of R. Grena, "Five new algorithms for the computation of sun position from 2010 to 2110",
// Solar Energy 86 (2012). Time is in days from the start of 2060, and angles are in radians.

import type { Vec3 } from "../numeric/vector.ts";

const DAY_S = 86_400;
const ANOMALY_RATE = 0.0172019715;

/** The factors of the sine and cosine of one, two and three times the Earth's anomaly. */
const ORBIT_TERMS = [[3.33024e-2, -2.0582e-3], [3.512e-4, -4.07e-5], [5.2e-6, -9e-7]];

/** Amplitude, rate and phase of the pulls of the Moon and the planets. */
const PERTURBATIONS = [
  [1.27e-5, 1.49e-3, -2.337],
  [1.21e-5, 4.31e-3, 3.065],
  [2.33e-5, 1.076e-2, -1.533],
  [3.49e-5, 1.575e-2, -2.358],
  [2.67e-5, 2.152e-2, 0.074],
  [1.28e-5, 3.152e-2, 1.547],
  [3.14e-5, 2.1277e-1, -0.488],
];

/**
 * The direction of the Sun from the Earth's centre, on Earth-fixed axes. Within 0.0027° from 2010 to 2110.
 * `deltaTS` is terrestrial time less universal time in seconds; by default a straight line through that century.
 */
export function sunDirection(unixMs: number, deltaTS?: number): Vec3 {
  const days = (unixMs - Date.UTC(2060, 0)) / (1000 * DAY_S);
  const terrestrialDays = days + (deltaTS ?? 96.4 + 0.00158 * days) / DAY_S;
  const node = 9.282e-4 * terrestrialDays - 0.8, nutation = 8.34e-5 * Math.sin(node);
  const longitude = heliocentricLongitude(terrestrialDays) + Math.PI + nutation;
  const obliquity = 4.089567e-1 - 6.19e-9 * terrestrialDays + 4.46e-5 * Math.cos(node);
  const sidereal = 1.7528311 + 6.300388099 * days + 0.92 * nutation;
  const x = Math.cos(longitude), y = Math.sin(longitude) * Math.cos(obliquity);
  return [
    x * Math.cos(sidereal) + y * Math.sin(sidereal),
    y * Math.cos(sidereal) - x * Math.sin(sidereal),
    Math.sin(longitude) * Math.sin(obliquity),
  ];
}

function heliocentricLongitude(days: number): number {
  const anomaly = ANOMALY_RATE * days;
  let longitude = 1.7527901 + 1.7202792159e-2 * days - 8.23e-5 * Math.sin(anomaly) * Math.sin(2.92e-5 * days);
  for (const [index, [ofSine, ofCosine]] of ORBIT_TERMS.entries()) {
    longitude += ofSine * Math.sin((index + 1) * anomaly) + ofCosine * Math.cos((index + 1) * anomaly);
  }
  for (const [amplitude, rate, phase] of PERTURBATIONS) longitude += amplitude * Math.sin(rate * days + phase);
  return longitude;
}
