import type { VerticalSource } from "../../camera/given_vertical.ts";
import { sigmaRad } from "./choice.ts";
import type { VerticalDip } from "./vertical_dip.ts";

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
export function dipFields(dipRad: { value: number; sigma: number }, vertical?: VerticalDip): DipFields {
  const fields = inDegrees(dipRad.value, dipRad.sigma);
  if (!vertical) return fields;
  const { source, at } = vertical.sighting, own = inDegrees(Math.atan(vertical.tanDip), sigmaRad(vertical));
  return { ...fields, vertical: { source, ...own, ...at.length === 2 && { pixel: at } } };
}

function inDegrees(dipRad: number, sigmaRad: number): { dip_deg: number; dip_sigma_deg: number } {
  return { dip_deg: dipRad * 180 / Math.PI, dip_sigma_deg: sigmaRad * 180 / Math.PI };
}
