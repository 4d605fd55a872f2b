// Written by scripts/horizon/fit_weights.ts. Do not edit it.
import type { Weights } from "./ranking.ts";

/** The weights of the horizon's cues. */
export const WEIGHTS: Weights = {
  start: -8.16,
  strength: 1.16,
  unbroken: 7.09,
  blur: -1.58,
  contrast: 1.39,
  onlyARamp: -2.56,
  bent: -1.14,
  rolled: -0.589,
  banded: 1.33,
  asTheBands: 1.93,
  skySlant: -0.997,
  skyGrain: -1.35,
  highSkyRoughness: -0.843,
  paleSky: 3.44,
  dusk: 1.95,
  groundGrain: 0.991,
  smoothBeneath: -0.512,
  palesBeneath: -1.05,
  glowsBeneath: -6.15,
  hardAndDark: -2.53,
};
