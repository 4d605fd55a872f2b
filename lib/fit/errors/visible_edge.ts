import type { Estimate } from "../../numeric/statistics.ts";

/** @internal What can be seen as the edge of the Earth. */
export type EdgeKind =
  | "sea"
  | "low-layer"
  | "cloud-deck"
  | "low-haze"
  | "unseen"
  | "cloud-tops"
  | "rayleigh-haze"
  | "overexposed-haze"
  | "airglow"
  | "aurora"
  | "airglow-base"
  | "airglow-or-twilight"
  | "twilight";

/** What is seen as the edge of a body, and how high it is. */
export interface LimbHeight {
  /** What the edge is taken for. A height that was given, or that of another body, has no kind. */
  readonly kind?: EdgeKind;
  /** Its height, from the same level as the altitude; the source says what it is. */
  readonly heightM: Estimate;
  /** The part of its sigma that is doubt about the climate's mean, and so the same for every flight. */
  readonly climateSigmaM?: number;
  /** How far outside the traced points the contour with that height lies. */
  readonly outsideRad: number;
  /** One sigma of that, where haze hides the contour. */
  readonly outsideSigmaRad?: number;
  /** One sigma by which cloud, land or a layer of haze raises the middle of 60° of the limb over its ends. */
  readonly reliefRad?: number;
  /** Set when it is cloud or haze that may be as high as the camera. */
  readonly mayReachEyeLevel?: boolean;
  /** Set when the edge lacks the air that this body's limb would show. */
  readonly isAirless?: boolean;
  /** Set when it also goes round, as the frame of a window does. */
  readonly isWindow?: boolean;
  /** Set when no camera, even an infrared one, would see a limb so. */
  readonly isRuledOut?: boolean;
}
