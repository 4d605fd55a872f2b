// The light that the air adds along a ray, for sunlight of unit irradiance. Single scattering is integrated, with
// Rayleigh's phase function and Henyey and Greenstein's. Light scattered more than once, or first by the ground, is
// an isotropic source in proportion to the sunlight on level ground.
import type { Waypoint } from "./bent_ray.ts";
import type { Medium } from "./medium.ts";
import { Sunlight } from "./sunlight.ts";

/** Light is tabulated at this many even steps in the cosine of the azimuth from the sun. */
export const AZIMUTH_STEPS = 14;

const AEROSOL = { albedo: 0.94, asymmetry: 0.68 };

/** What the air does along one ray. */
export interface Veil {
  /** The share of each channel that gets through. */
  readonly transmission: readonly number[];
  /** Radiance by azimuth, from facing away from the sun to facing it, and then by channel. */
  readonly radiance: Float64Array;
}

/** An atmosphere under a sun. */
export class Airlight {
  readonly #sunlight: Sunlight;
  readonly #direct = new Float64Array(3);

  constructor(
    readonly medium: Medium,
    readonly lighting: { readonly radiusM: number; readonly sunElevationRad: number; readonly albedo: number },
  ) {
    this.#sunlight = new Sunlight(medium, lighting.radiusM);
  }

  /** Irradiance of level ground at a height, from the sun and the sky, by channel. */
  irradiance(heightM: number, sunSine: number): number[] {
    this.#sunlight.at(heightM, sunSine, this.#direct);
    const glow = this.medium.air.airglow?.radiance ?? [0, 0, 0];
    return Array.from(
      this.#direct,
      (direct, channel) =>
        Math.max(0, sunSine) * direct + 0.55 * skylit(sunSine) * (1 - direct) + 2 * Math.PI * glow[channel],
    );
  }

  /** Integrates along a path that left the camera at an angle from the nadir. */
  along(path: readonly Waypoint[], nadirRad: number): Veil {
    const { medium, lighting: { sunElevationRad, albedo } } = this, direct = this.#direct;
    const sunUp = Math.sin(sunElevationRad), sunLevel = Math.cos(sunElevationRad);
    const radiance = new Float64Array(3 * (AZIMUTH_STEPS + 1)), transmission = [1, 1, 1];
    const cosines = Array.from({ length: AZIMUTH_STEPS + 1 }, (_, step) => 2 * step / AZIMUTH_STEPS - 1);
    const toSun = cosines.map((cosine) => sunLevel * cosine * Math.sin(nadirRad) - sunUp * Math.cos(nadirRad));
    const rayleighPhases = toSun.map(rayleighPhase), aerosolPhases = toSun.map(aerosolPhase);
    const byAir = [0, 0, 0], byAerosol = [0, 0, 0], emitted = [0, 0, 0];
    for (let i = 1; i < path.length; i++) {
      const from = path[i - 1], to = path[i], heightM = (from.heightM + to.heightM) / 2;
      for (let channel = 0; channel < 3; channel++) {
        const extinction = medium.extinction(heightM, channel) + 1e-20;
        const lost = -transmission[channel] * Math.expm1(-extinction * (to.rangeM - from.rangeM));
        const seenM = lost / extinction;
        byAir[channel] = seenM * medium.rayleigh[channel] * medium.density(heightM);
        byAerosol[channel] = seenM * AEROSOL.albedo * medium.mie[channel] * medium.aerosol(heightM);
        emitted[channel] = seenM * medium.glow(heightM) * (medium.air.airglow?.radiance[channel] ?? 0);
        transmission[channel] -= lost;
      }
      const aroundRad = (from.aroundRad + to.aroundRad) / 2;
      const overhead = sunUp * Math.cos(aroundRad), ahead = sunLevel * Math.sin(aroundRad);
      for (let step = 0; step <= AZIMUTH_STEPS; step++) {
        const sunSine = overhead + ahead * cosines[step];
        this.#sunlight.at(heightM, sunSine, direct);
        const diffuse = skylit(sunSine) / (2 * Math.PI);
        for (let channel = 0; channel < 3; channel++) {
          const once = byAir[channel] * rayleighPhases[step] + byAerosol[channel] * aerosolPhases[step];
          // The sky's own albedo is about its optical depth, which is that of 8 km of air at sea level.
          const again = (byAir[channel] + byAerosol[channel]) * (albedo + 8000 * medium.rayleigh[channel]);
          radiance[3 * step + channel] += once * direct[channel] + again * diffuse + emitted[channel];
        }
      }
    }
    return { transmission, radiance };
  }
}

/** The sine of the sun's elevation, eased through twilight. */
function skylit(sunSine: number): number {
  return sunSine > 0.08 ? sunSine : Math.max(0, sunSine + 0.08) ** 2 / 0.32;
}

function rayleighPhase(cosine: number): number {
  return 3 / (16 * Math.PI) * (1 + cosine * cosine);
}

function aerosolPhase(cosine: number): number {
  const g = AEROSOL.asymmetry;
  return (1 - g * g) / (4 * Math.PI * (1 + g * g - 2 * g * cosine) ** 1.5);
}
