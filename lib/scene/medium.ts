// What the air does to light at each height: bend it, scatter it, absorb it, and add its own.
import type { Air, Colour } from "./scene.ts";

/** The height above which there is taken to be no air. */
export const TOP_OF_AIR_M = 120_000;

const LEVEL_M = 25;
const GRAVITY_OVER_GAS_CONSTANT = 9.80665 / 287.053;
/** Of dry air at 15 °C and 1013.25 hPa, at 550 nm. */
const STANDARD = { densityPaPerK: 101_325 / 288.15, refractivity: 2.778e-4, rayleighPerM: 1.149e-5 };
const MOLECULES_PER_M2_PER_DOBSON = 2.687e20;
const AIRGLOW_SIGMA_M = 4000;

/** An atmosphere, tabulated by height. */
export class Medium {
  readonly #density = new Float64Array(TOP_OF_AIR_M / LEVEL_M + 2);
  readonly #aerosol = new Float64Array(this.#density.length);
  readonly #ozone = new Float64Array(this.#density.length);
  /** Rayleigh scattering per metre, at unit {@link density}. */
  readonly rayleigh: readonly number[];
  /** Aerosol extinction, relative to that at 550 nm. */
  readonly mie: readonly number[];
  /** Cross-section of ozone in the Chappuis band, in square metres. */
  readonly chappuis: readonly number[];

  constructor(readonly air: Air, wavelengthsNm: Colour) {
    this.rayleigh = wavelengthsNm.map((nm) => (air.rayleighScale ?? 1) * STANDARD.rayleighPerM * (550 / nm) ** 4.08);
    this.mie = wavelengthsNm.map((nm) => (550 / nm) ** 0.9);
    this.chappuis = wavelengthsNm.map((nm) => 4.7e-25 * Math.exp(-(((nm - 592) / 73) ** 2)));
    let pressurePa = air.surfacePa;
    for (let level = 0; level < this.#density.length; level++) {
      const heightM = level * LEVEL_M;
      this.#density[level] = pressurePa / temperatureK(air, heightM) / STANDARD.densityPaPerK;
      pressurePa *= Math.exp(-GRAVITY_OVER_GAS_CONSTANT * LEVEL_M / temperatureK(air, heightM + LEVEL_M / 2));
      this.#aerosol[level] = air.aerosolDepth / air.aerosolHeightM * Math.exp(-heightM / air.aerosolHeightM) +
        air.stratosphericDepth * layer(heightM, air.tropopauseM + 6000, 5000);
      this.#ozone[level] = air.ozoneDobson * MOLECULES_PER_M2_PER_DOBSON *
        layer(heightM, 16_000 + air.tropopauseM / 2, 7000);
    }
  }

  /** Density, relative to that of the standard atmosphere at sea level. */
  density(heightM: number): number {
    return atHeight(this.#density, heightM);
  }

  /** The refractive index less one. */
  refractivity(heightM: number): number {
    return STANDARD.refractivity * this.density(heightM);
  }

  /** Aerosol extinction per metre at 550 nm. */
  aerosol(heightM: number): number {
    return atHeight(this.#aerosol, heightM);
  }

  /** Molecules of ozone per cubic metre. */
  ozone(heightM: number): number {
    return atHeight(this.#ozone, heightM);
  }

  /** The share of the airglow that comes from each metre of height. */
  glow(heightM: number): number {
    return this.air.airglow ? layer(heightM, this.air.airglow.heightM, AIRGLOW_SIGMA_M) : 0;
  }

  /** Extinction per metre in one channel. */
  extinction(heightM: number, channel: number): number {
    return this.rayleigh[channel] * this.density(heightM) + this.mie[channel] * this.aerosol(heightM) +
      this.chappuis[channel] * this.ozone(heightM);
  }
}

/** The layers of the US Standard Atmosphere of 1976, above a troposphere that varies. */
function temperatureK({ surfaceK, lapseKPerM, tropopauseM }: Air, heightM: number): number {
  const within = (lowM: number, highM: number): number => Math.min(Math.max(heightM, lowM), highM) - lowM;
  return surfaceK - lapseKPerM * within(0, tropopauseM) + 0.001 * within(20_000, 32_000) +
    0.0028 * within(32_000, 47_000) - 0.0028 * within(51_000, 71_000) - 0.002 * within(71_000, 85_000);
}

/** A Gaussian layer whose column is 1. */
function layer(heightM: number, centreM: number, sigmaM: number): number {
  return Math.exp(-0.5 * ((heightM - centreM) / sigmaM) ** 2) / (sigmaM * Math.sqrt(2 * Math.PI));
}

/** Interpolates a table, and carries its slope on beneath the surface. */
function atHeight(table: Float64Array, heightM: number): number {
  if (heightM > TOP_OF_AIR_M) return 0;
  const place = heightM / LEVEL_M, level = place > 0 ? place | 0 : 0;
  return table[level] + (place - level) * (table[level + 1] - table[level]);
}
