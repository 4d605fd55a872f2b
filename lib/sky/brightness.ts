import { DEGREE } from "../geodesy/angles.ts";

const SUN_MAGNITUDE = -26.74;

/** A matte sphere in sunlight, and how it is seen. */
export interface LitSphere {
  /** The share of light that its surface reflects. */
  readonly albedo: number;
  /** Its radius. */
  readonly radiusM: number;
  /** Its distance from the observer. */
  readonly rangeM: number;
  /** The angle at the sphere between the Sun and the observer. */
  readonly phaseDeg: number;
}

/** The visual magnitude of a Lambertian sphere at the Earth's distance from the Sun. Infinite when no light comes. */
export function lambertianMagnitude({ albedo, radiusM, rangeM, phaseDeg }: LitSphere): number {
  if (!(albedo >= 0 && radiusM > 0 && rangeM > 0 && phaseDeg >= 0 && phaseDeg <= 180)) {
    throw new RangeError(
      `No sphere has albedo ${albedo}, radius ${radiusM} m, range ${rangeM} m and phase ${phaseDeg}°. ` +
        "Give positive values, and a phase from 0 to 180.",
    );
  }
  const litRad = (180 - phaseDeg) * DEGREE;
  const phaseLaw = 2 / (3 * Math.PI) * Math.max(0, Math.sin(litRad) - litRad * Math.cos(litRad));
  return SUN_MAGNITUDE - 2.5 * Math.log10(albedo * phaseLaw * (radiusM / rangeM) ** 2);
}
