// CHAOS's field of magnetospheric currents: external harmonics of degrees 1 and 2, in two frames that turn with the
// Sun. Far currents (magnetopause, tail) are steady in geocentric solar magnetospheric axes, with x to the Sun.
// Near ones (the ring current) are given in solar magnetic axes, with z along the dipole. The two share their y.
//
// The file holds neither the hourly RC index nor the Earth's response to these fields. So the ring current's
// changes within a month enter only through an index that the caller gives, and induced fields are left out.

import { addScaled, cross, dot, scale, unit, type Vec3 } from "../../numeric/vector.ts";
import { sunDirection } from "../sun.ts";

/** The external part of a CHAOS model. Coefficients are Schmidt semi-normalised. */
export interface Magnetosphere {
  /** q10 and q20 of the far currents. */
  readonly farZonalNT: readonly number[];
  /** q20, q21, s21, q22 and s22 of the near currents. */
  readonly nearQuadrupoleNT: readonly number[];
  /** What q10, q11 and s11 of the near currents gain for each nT of the RC index. */
  readonly ringCurrentFactors: readonly number[];
  /** What they are when the index is zero, in steps that start on the given days from 2000. */
  readonly baselines: readonly { readonly startDays: Float64Array; readonly valuesNT: Float64Array }[];
}

/** The north geomagnetic pole of 2015, from -g11, -h11 and -g10 of IGRF-12. CHAOS's frames are tied to it. */
const DIPOLE_AXIS = unit([1501.0, -4797.1, 29442.0]);

/**
 * The field in nT at an instant, as a function of position in reference radii. Both are on Earth-fixed axes.
 * `ringCurrentNT` is the external part of the RC index.
 */
export function magnetosphericField(model: Magnetosphere, unixMs: number, ringCurrentNT: number): (at: Vec3) => Vec3 {
  const day = (unixMs - Date.UTC(2000, 0)) / 86_400_000;
  const nearDipole = model.baselines.map(({ startDays, valuesNT }, i) => {
    const step = Math.max(0, startDays.findLastIndex((start) => start <= day));
    return valuesNT[step] + model.ringCurrentFactors[i] * ringCurrentNT;
  });
  const sun = sunDirection(unixMs), dusk = unit(cross(DIPOLE_AXIS, sun));
  const [q10, q20] = model.farZonalNT;
  const far = externalField([q10, 0, 0, q20, 0, 0, 0, 0], [sun, dusk, cross(sun, dusk)]);
  const near = externalField([...nearDipole, ...model.nearQuadrupoleNT], [cross(dusk, DIPOLE_AXIS), dusk, DIPOLE_AXIS]);
  return (at) => addScaled(far(at), near(at), 1);
}

/**
 * Minus the gradient of the potential, which on the frame's axes is the polynomial
 * q10 z + q11 x + s11 y + q20 (z² - x²/2 - y²/2) + √3 (q21 xz + s21 yz + q22 (x² - y²)/2 + s22 xy).
 */
function externalField(coefficients: readonly number[], axes: readonly [Vec3, Vec3, Vec3]): (at: Vec3) => Vec3 {
  const [q10, q11, s11, q20, q21, s21, q22, s22] = coefficients, root3 = Math.sqrt(3);
  return (at) => {
    const [x, y, z] = axes.map((axis) => dot(axis, at));
    const alongX = q11 - q20 * x + root3 * (q21 * z + q22 * x + s22 * y);
    const alongY = s11 - q20 * y + root3 * (s21 * z - q22 * y + s22 * x);
    const alongZ = q10 + 2 * q20 * z + root3 * (q21 * x + s21 * y);
    return addScaled(addScaled(scale(axes[0], -alongX), axes[1], -alongY), axes[2], -alongZ);
  };
}
