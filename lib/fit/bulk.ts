import type { Quantity } from "../io/quantity.ts";

/** The mass and density that follow from a radius and a surface gravity. Sigmas are first-order. */
export interface Bulk {
  /** `g R² / G`. */
  readonly mass_kg: number;
  /** One sigma of the mass. */
  readonly mass_sigma_kg: number;
  /** The mean density. */
  readonly density_kg_m3: number;
  /** One sigma of the density. */
  readonly density_sigma_kg_m3: number;
}

/** CODATA 2018, in m³ / (kg s²). */
const GRAVITATIONAL_CONSTANT = 6.6743e-11;
/** Spin and flattening alone change the Earth's gravity by this much from place to place. */
const DEFAULT_GRAVITY_SPREAD = 0.003;

/** The bulk of a sphere from its radius in metres and its surface gravity in m/s². */
export function bulkOf(radiusM: Required<Quantity>, gravity: Quantity): Bulk {
  const radiusSpread = radiusM.sigma / radiusM.value;
  const gravitySpread = gravity.sigma === undefined ? DEFAULT_GRAVITY_SPREAD : gravity.sigma / gravity.value;
  const mass = gravity.value * radiusM.value ** 2 / GRAVITATIONAL_CONSTANT;
  const density = mass / (4 / 3 * Math.PI * radiusM.value ** 3);
  return {
    mass_kg: mass,
    mass_sigma_kg: mass * Math.hypot(2 * radiusSpread, gravitySpread),
    density_kg_m3: density,
    density_sigma_kg_m3: density * Math.hypot(radiusSpread, gravitySpread),
  };
}
