import { InputError } from "../../io/input_error.ts";
import { clamp } from "../../numeric/statistics.ts";
import type { Fit } from "../fit.ts";
import { altitudeFrom, radiusFrom, type Sightline, tanDipOf } from "../cone/sightline.ts";
import type { Limits, ParameterLimits, ParameterValues } from "./parameters.ts";
import { DEGREE, type Pose } from "./pose.ts";

/** Converts between the dip of a pose and the lengths of a fit, with that fit's air and limb height. */
export class LengthConverter {
  readonly #view: Omit<Sightline, "tanDip">;
  readonly #knownRadiusM?: number;
  /** From the dip of the traced points to that of the contour whose height is known. */
  readonly shiftRad: number;

  constructor({ limb: { shot: { viewpoint } }, solution, knownRadiusM }: Fit, readonly limits: ParameterLimits = {}) {
    this.#knownRadiusM = knownRadiusM?.value;
    this.#view = {
      altitudeM: viewpoint.altitudeM?.value,
      distanceM: knownRadiusM ? undefined : viewpoint.distanceM?.value,
      limbHeightM: solution?.limbHeight.heightM.value ?? 0,
      refraction: solution?.refraction.value ?? 0,
    };
    this.shiftRad = solution ? Math.atan(solution.tanDip) - (Math.PI / 2 - solution.cone.halfAngleRad) : 0;
  }

  /** The dips that the limits on the radius and the altitude allow. */
  dipLimits(): Limits {
    const known = this.#knownRadiusM, { altitude } = this.limits;
    const radius = known === undefined ? this.limits.radius : altitude && [known, known];
    if (!radius) return [-Infinity, Infinity];
    const dipRad = (radiusM: number, altitudeM = this.#view.altitudeM): number =>
      Math.atan(tanDipOf(radiusM, { ...this.#view, altitudeM })) - this.shiftRad;
    const steepest = dipRad(radius[0], altitude?.[1]);
    if (steepest >= 0) return [dipRad(radius[1], altitude?.[0]) || 0, steepest];
    throw new InputError(`A radius of ${radius[0]} m puts the camera below its horizon. Change the fix or the bounds.`);
  }

  /** A pose in the user's terms. A free altitude leaves its given value only to keep the radius within its limits. */
  valuesOf([dipRad, pitchRad, rollRad, focal_px, principal_x, principal_y]: Pose): ParameterValues {
    const angles = { dip: dipRad / DEGREE, pitch: pitchRad / DEGREE, roll: rollRad / DEGREE };
    const sightline = { ...this.#view, tanDip: Math.tan(Math.min(dipRad + this.shiftRad, Math.PI / 2)) };
    return { ...this.#lengths(sightline), ...angles, focal_px, principal_x, principal_y };
  }

  #lengths(sightline: Sightline): { radius: number; altitude: number } {
    const known = this.#knownRadiusM;
    if (known !== undefined) return { radius: known, altitude: altitudeFrom(known, sightline) };
    const radius = radiusFrom(sightline), { limits } = this;
    if (sightline.distanceM !== undefined) return { radius, altitude: sightline.distanceM - radius };
    const allowed = limits.radius && limits.altitude ? clamp(radius, ...limits.radius) : radius;
    if (!(Math.abs(allowed - radius) > 0)) return { radius, altitude: sightline.altitudeM! };
    return { radius: allowed, altitude: clamp(altitudeFrom(allowed, sightline), ...limits.altitude!) };
  }
}
