// The kinds of edge that the Earth shows, and how one reading of an edge gives way to another as the camera climbs.
import type { EdgeAppearance } from "../../limb/edge_appearance.ts";
import { clamp } from "../../numeric/statistics.ts";
import type { EdgeKind, LimbHeight } from "./visible_edge.ts";

/** Where and how a limb was seen. */
export interface Viewing {
  readonly altitudeM: number;
  /** The distance to the limb, as the photo itself implies it. */
  readonly rangeM: number;
  /** Exposure value at ISO 100, if EXIF gives it. */
  readonly exposureValue?: number;
  readonly edge?: EdgeAppearance;
  /** How far its points scatter about their cone. */
  readonly scatterRad?: number;
  /** Whether the detector was unsure of it. */
  readonly isDoubtful: boolean;
  /** Whether it is as even as the sea's horizon. */
  readonly isSmooth?: boolean;
}

const EDGE_NAMES = {
  "sea": "sea horizon",
  "low-layer": "the sea or a layer of haze",
  "cloud-deck": "land or a cloud deck",
  "low-haze": "haze below the camera",
  "unseen": "cloud or haze",
  "cloud-tops": "cloud tops or the top of the troposphere",
  "rayleigh-haze": "Rayleigh haze",
  "overexposed-haze": "overexposed haze",
  "airglow": "airglow",
  "aurora": "airglow or aurora",
  "airglow-base": "the ground or the base of the airglow",
  "airglow-or-twilight": "airglow or twilight",
  "twilight": "twilight",
} as const satisfies Partial<Record<EdgeKind, string>>;

/** An edge of some kind at a height, with one sigma of that height. */
export function edgeAt(value: number, sigma: number, kind: keyof typeof EDGE_NAMES): LimbHeight {
  return { kind, heightM: { value, sigma, source: EDGE_NAMES[kind] }, outsideRad: 0 };
}

/** From 0 at the first of two heights to 1 at the second, smoothly. */
export function shareOfClimb(altitudeM: number, [fromM, toM]: readonly number[]): number {
  const part = clamp((altitudeM - fromM) / (toM - fromM), 0, 1);
  return part * part * (3 - 2 * part);
}

/** An edge that is one thing or, with some chance, another. Its height has the mean and the spread of that mixture. */
export function either(one: LimbHeight, other: LimbHeight, chance: number): LimbHeight {
  if (!(chance > 0 && chance < 1)) return chance >= 1 ? other : one;
  const mean = (of: (edge: LimbHeight) => number | undefined): number =>
    (1 - chance) * (of(one) ?? 0) + chance * (of(other) ?? 0);
  const likelier = chance < 0.5 ? one : other, value = mean(({ heightM }) => heightM.value);
  const sigma = Math.sqrt(mean(({ heightM }) => heightM.sigma ** 2 + (heightM.value - value) ** 2));
  return {
    ...likelier,
    heightM: { ...likelier.heightM, value, sigma },
    climateSigmaM: mean(({ climateSigmaM, heightM }) => climateSigmaM ?? heightM.sigma / 2),
    outsideRad: mean(({ outsideRad }) => outsideRad),
    outsideSigmaRad: mean(({ outsideSigmaRad }) => outsideSigmaRad),
    reliefRad: mean(({ reliefRad }) => reliefRad),
    mayReachEyeLevel: one.mayReachEyeLevel || other.mayReachEyeLevel,
  };
}
