// Written by scripts/horizon/fit_widths.ts. Do not edit it.
import type { HorizonWidths } from "./low_horizon.ts";

/** The widths that real horizons show. */
export const HORIZON_WIDTHS: HorizonWidths = {
  reliefRad: 0.002,
  perScatter: 1.3,
  perBlur: 0.23,
  unsureRad: 0.025,
};
