import type { VerticalSource } from "../../camera/given_vertical.ts";
import { sigmaRad, type Verticals } from "./choice.ts";
import { combined } from "./combine.ts";
import type { Bow, Dip } from "./vertical_dip.ts";

/**
 * The dip in a result.
 * @internal
 */
export interface DipFields {
  /** How far below the horizontal the limb lies, from the bow and the vertical together. */
  readonly dip_deg?: number;
  /** One sigma of that. */
  readonly dip_sigma_deg?: number;
  /** The vertical, where one was used. */
  readonly vertical?: {
    /** What gave it. */
    readonly source: VerticalSource;
    /** The dip from it alone. */
    readonly dip_deg: number;
    /** One sigma of that. */
    readonly dip_sigma_deg: number;
    /** Where the Sun or the Moon is in the frame. */
    readonly pixel?: readonly [x: number, y: number];
  };
}

/** The fields of a measurement that give its dip. */
export function dipFields(solution: Bow & Verticals): DipFields {
  const { vertical } = solution, fields = inDegrees(combined(solution));
  if (!vertical) return fields;
  const { source, at } = vertical.sighting;
  return { ...fields, vertical: { source, ...inDegrees(vertical), ...at.length === 2 && { pixel: at } } };
}

function inDegrees(dip: Dip): { dip_deg: number; dip_sigma_deg: number } {
  return { dip_deg: Math.atan(dip.tanDip) * 180 / Math.PI, dip_sigma_deg: sigmaRad(dip) * 180 / Math.PI };
}
