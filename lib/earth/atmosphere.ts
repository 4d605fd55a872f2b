// The U.S. Standard Atmosphere of 1976, as far as refraction needs it.

/** The top of each layer in metres, and its change of temperature in kelvin per metre. */
const LAYERS = [[11e3, -6.5e-3], [20e3, 0], [32e3, 1e-3], [47e3, 2.8e-3], [51e3, 0], [71e3, -2.8e-3], [86e3, -2e-3], [
  Infinity,
  0,
]];
const SEA_LEVEL_K = 288.15;
/** `g M / R`, in kelvin per metre. */
const HYDROSTATIC_K_PER_M = 0.0341632;
/** `n - 1` of air at sea level, for green light. */
const SEA_LEVEL_REFRACTIVITY = 2.77523e-4;

/** Density of the standard atmosphere at a geopotential height, over that at sea level. */
export function relativeAirDensity(heightM: number): number {
  let baseM = 0, baseK = SEA_LEVEL_K, density = 1;
  for (const [topM, lapse] of LAYERS) {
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
