import type { Estimate } from "../numeric/statistics.ts";
import type { ConeFit } from "./cone/cone_fit.ts";
import type { DipError } from "./errors/dip_errors.ts";
import type { LimbHeight } from "./errors/visible_edge.ts";
import type { Verticals } from "./vertical/choice.ts";

/** What a limb says of the geometry. */
export interface Solution extends ConeFit, Verticals {
  /** Tangent of the dip of the limb, as its bow alone gives it. */
  readonly tanDip: number;
  /** What moves it. */
  readonly dipErrors: readonly DipError[];
  /** What was seen as the limb. */
  readonly limbHeight: LimbHeight;
  /** Strength of refraction, in standard atmospheres. */
  readonly refraction: Estimate;
}
