import type { Air, Clouds, Fronts } from "../scene.ts";
import type { Dice } from "./random_draws.ts";

/** The air of some place and season, from polar winter to the tropics. */
export function drawAir(dice: Dice): Air {
  const warmth = Math.sqrt(dice.uniform()), surfaceK = 258 + 44 * warmth;
  const tropopauseM = dice.around(8000 + 8000 * warmth ** 2, 700);
  const tropopauseK = dice.around(222 - 24 * warmth ** 3, 3);
  return {
    surfaceK,
    surfacePa: dice.around(101_300, 900),
    lapseKPerM: (surfaceK - tropopauseK) / tropopauseM,
    tropopauseM,
    // The median over the globe is near 0.12, within a factor of two.
    aerosolDepth: 0.12 * 2 ** dice.normal(),
    aerosolHeightM: dice.uniform(900, 2400),
    stratosphericDepth: dice.logUniform(0.003, 0.015),
    ozoneDobson: dice.around(300, 35),
  };
}

/** The glow of oxygen (green, near 96 km) and of sodium and hydroxyl (orange, near 88 km), against the moonlight. */
export function drawAirglow(dice: Dice): Air["airglow"] {
  const orange = dice.uniform(), strength = dice.logUniform(0.0007, 0.3);
  return {
    heightM: dice.around(96_000 - 8000 * orange, 1500),
    radiance: [strength * (0.45 + 0.8 * orange), strength * (1 - 0.2 * orange), strength * 0.15],
  };
}

/** Layers rise and fall by a few hundred metres under a high, and by a kilometre or two across a front. */
export function drawFronts(dice: Dice): Fronts {
  return { heightM: dice.logUniform(150, 1500), brightness: dice.logUniform(0.03, 0.2) };
}

/** A deck no higher than `ceilingM`. Low cloud is the commonest, and high cloud the next. */
export function drawClouds(dice: Dice, ceilingM: number, leastCover: number): Clouds {
  const [lowM, highM] = dice.pick([[700, 3000], [700, 3000], [700, 3000], [3000, 7000], [7000, 12_000], [
    7000,
    12_000,
  ]]);
  const drawnM = dice.uniform(lowM, highM), heightM = drawnM < ceilingM ? drawnM : ceilingM * dice.uniform(0.25, 1);
  return {
    heightM,
    cover: Math.min(1, dice.uniform(leastCover, 1.1)),
    reliefM: Math.min(0.1 * heightM, dice.logUniform(30, 300)),
  };
}
