// Written by scripts/horizon/fit_weights.ts. Do not edit it.
import type { Weights } from "./ranking.ts";

/** The weights of the horizon's cues. */
export const WEIGHTS: Weights = {
  start: -7.74,
  strength: 1.23,
  unbroken: 6.7,
  blur: -1.53,
  contrast: 1.35,
  onlyARamp: -2.76,
  bent: -1.13,
  rolled: -0.585,
  banded: 1.24,
  asTheBands: 1.88,
  skySlant: -1.12,
  skyGrain: -1.4,
  highSkyRoughness: -0.745,
  paleSky: 3.26,
  dusk: 1.97,
  groundGrain: 1.02,
  smoothBeneath: -0.518,
  palesBeneath: -1.14,
  glowsBeneath: -6.33,
  hardAndDark: -2.42,
};
