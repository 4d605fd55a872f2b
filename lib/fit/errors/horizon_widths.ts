// Written by scripts/horizon/fit_widths.ts. Do not edit it.
import type { HorizonWidths } from "./low_horizon.ts";

/** The widths that real horizons show. */
export const HORIZON_WIDTHS: HorizonWidths = {
  reliefRad: 0.0023,
  perScatter: 0.99,
  perBlur: 0.18,
  unsureRad: 0.023,
};
