import type { Air, Clouds, Fronts } from "../scene.ts";
import type { RandomDraws } from "./random_draws.ts";

/** The air of some place and season, from polar winter to the tropics. */
export function drawAir(draw: RandomDraws): Air {
  const warmth = Math.sqrt(draw.uniform()), surfaceK = 258 + 44 * warmth;
  const tropopauseM = draw.around(8000 + 8000 * warmth ** 2, 700);
  const tropopauseK = draw.around(222 - 24 * warmth ** 3, 3);
  return {
    surfaceK,
    surfacePa: draw.around(101_300, 900),
    lapseKPerM: (surfaceK - tropopauseK) / tropopauseM,
    tropopauseM,
    // The median over the globe is near 0.12, within a factor of two.
    aerosolDepth: 0.12 * 2 ** draw.normal(),
    aerosolHeightM: draw.uniform(900, 2400),
    stratosphericDepth: draw.logUniform(0.003, 0.015),
    ozoneDobson: draw.around(300, 35),
  };
}

/** The glow of oxygen (green, near 96 km) and of sodium and hydroxyl (orange, near 88 km), against the moonlight. */
export function drawAirglow(draw: RandomDraws): Air["airglow"] {
  const orange = draw.uniform(), strength = draw.logUniform(0.0007, 0.3);
  return {
    heightM: draw.around(96_000 - 8000 * orange, 1500),
    radiance: [strength * (0.45 + 0.8 * orange), strength * (1 - 0.2 * orange), strength * 0.15],
  };
}

/** Layers rise and fall by a few hundred metres under a high, and by a kilometre or two across a front. */
export function drawFronts(draw: RandomDraws): Fronts {
  return { heightM: draw.logUniform(150, 1500), brightness: draw.logUniform(0.03, 0.2) };
}

/** A deck no higher than `ceilingM`. Low cloud is the commonest, and high cloud the next. */
export function drawClouds(draw: RandomDraws, ceilingM: number, leastCover: number): Clouds {
  const [lowM, highM] = draw.pick([[700, 3000], [700, 3000], [700, 3000], [3000, 7000], [7000, 12_000], [
    7000,
    12_000,
  ]]);
  const drawnM = draw.uniform(lowM, highM), heightM = drawnM < ceilingM ? drawnM : ceilingM * draw.uniform(0.25, 1);
  return {
    heightM,
    cover: Math.min(1, draw.uniform(leastCover, 1.1)),
    reliefM: Math.min(0.1 * heightM, draw.logUniform(30, 300)),
  };
}
