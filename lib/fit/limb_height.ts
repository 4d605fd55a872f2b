import type { Quantity } from "../io/quantity.ts";
import type { Limb } from "../limb/limb.ts";
import { distancesOf, mayBeWindow } from "../limb/window.ts";
import { type Estimate, median } from "../numeric/statistics.ts";
import type { Body } from "./body.ts";
import { type ConeFit, spanOf } from "./cone_fit.ts";
import { earthLimbHeight } from "./earth_limb.ts";
import { type LimbLook, lookOf } from "../limb/look.ts";

/** What is seen as the edge of a body, and how high it is. */
export interface LimbHeight {
  /** Its height above the surface; the source says what it is. */
  readonly heightM: Estimate;
  /** How far outside the traced points the contour with that height lies. */
  readonly outsideRad: number;
  /** One sigma of that, where haze hides the contour. */
  readonly outsideSigmaRad?: number;
  /** Set when the edge lacks the air that this body's limb would show. */
  readonly isAirless?: boolean;
  /** Set when it also goes round, as the frame of a window does. */
  readonly isWindow?: boolean;
}

/** The height of the limb: as given, or from the body's air and the look of the edge. */
export function limbHeightOf(fit: ConeFit, limb: Limb, { body, given }: { body: Body; given?: Quantity }): LimbHeight {
  const known = given
    ? { value: given.value, sigma: given.sigma ?? 0.1 * Math.abs(given.value), source: "given" }
    : body.limbHeightM
    ? { value: body.limbHeightM[0], sigma: body.limbHeightM[1], source: `the usual haze or cloud of ${body.name}` }
    : { value: 0, sigma: 0, source: "the surface" };
  const pxPerRad = median(fit.points.map((point) => point.pxPerRad)), look = lookOf(limb, pxPerRad);
  if (given || !body.hasEarthAir) return { heightM: known, outsideRad: look && !given ? toneShiftRad(look) : 0 };

  const { viewpoint, exif } = limb.shot, { cone } = fit;
  const height = earthLimbHeight({
    ...distancesOf(cone, viewpoint),
    dipRad: Math.PI / 2 - cone.halfAngleRad,
    isDoubtful: limb.doubt !== undefined,
    exposureValue: exif.exposureValue,
    look,
  });
  const isWindow = mayBeWindow(limb, { cone, spanRad: spanOf(fit.points), pxPerRad });
  return isWindow ? { ...height, isAirless: true, isWindow } : height;
}

/** A tone curve lifts the dark side of a blurred edge, and so moves its steepest point that way. Linear files do not. */
function toneShiftRad({ widthRad, skyRatio }: LimbLook): number {
  return 0.4 * widthRad * (1 - 2 / (skyRatio + 1));
}
