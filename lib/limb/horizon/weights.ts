// Written by scripts/horizon/fit_weights.ts. Do not edit it.
import type { Weights } from "./ranking.ts";

/** The weights of the horizon's cues. */
export const WEIGHTS: Weights = {
  start: -7.43,
  strength: 1.24,
  unbroken: 6.62,
  blur: -1.48,
  contrast: 1.39,
  onlyARamp: -2.81,
  bent: -1.16,
  rolled: -0.598,
  banded: 1.1,
  asTheBands: 2.14,
  skySlant: -1.05,
  skyGrain: -1.29,
  highSkyRoughness: -0.71,
  paleSky: 3.58,
  dusk: 1.71,
  groundGrain: 1.05,
  smoothBeneath: -0.55,
  palesBeneath: -1.05,
  glowsBeneath: -5.79,
  skyBeneath: -11.5,
  hardAndDark: -2.68,
};
