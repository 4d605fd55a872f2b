// The U.S. Standard Atmosphere of 1976, as far as refraction needs it.

/** The top of each layer, and its change of temperature in kelvin per metre. */
const LAYERS = [
  { topM: 11e3, lapse: -6.5e-3 },
  { topM: 20e3, lapse: 0 },
  { topM: 32e3, lapse: 1e-3 },
  { topM: 47e3, lapse: 2.8e-3 },
  { topM: 51e3, lapse: 0 },
  { topM: 71e3, lapse: -2.8e-3 },
  { topM: 86e3, lapse: -2e-3 },
  { topM: Infinity, lapse: 0 },
];
const SEA_LEVEL_K = 288.15;
/** `g M / R`, in kelvin per metre. */
const HYDROSTATIC_K_PER_M = 0.0341632;
/** `n - 1` of air at sea level, for green light. */
const SEA_LEVEL_REFRACTIVITY = 2.77523e-4;

/** Density of the standard atmosphere at a geopotential height, over that at sea level. */
export function relativeAirDensity(heightM: number): number {
  let baseM = 0, baseK = SEA_LEVEL_K, density = 1;
  for (const { topM, lapse } of LAYERS) {
    const riseM = Math.min(heightM, topM) - baseM, kelvin = baseK + lapse * riseM;
    density *= lapse === 0
      ? Math.exp(-HYDROSTATIC_K_PER_M * riseM / baseK)
      : (baseK / kelvin) ** (1 + HYDROSTATIC_K_PER_M / lapse);
    if (heightM <= topM) break;
    [baseM, baseK] = [topM, kelvin];
  }
  return density;
}

/** `n - 1` of the standard atmosphere at a height, for green light. */
export function airRefractivity(heightM: number): number {
  return SEA_LEVEL_REFRACTIVITY * relativeAirDensity(heightM);
}
