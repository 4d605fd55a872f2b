import { mixBits } from "../numeric/random.ts";
import { ease } from "./fractal.ts";
import { type Colour, DEGREE, type Scene } from "./scene.ts";

const PAPER: Colour = [0.85, 0.83, 0.78], INK: Colour = [0.25, 0.03, 0.04], BOOM: Colour = [0.2, 0.13, 0.07];
/** In half-widths of the card. */
const HALF_HEIGHT = 0.62, BOOM_HALF_WIDTH = 0.06, LETTER = 0.13;
/** It is too near to be quite in focus. */
const SOFTNESS_PX = 2;

/** Paints the scene's card over the picture, with lines of print and the boom that holds it from below. */
export function addCard(light: Float32Array, { width, height, card, seed }: Scene, highlight: number): void {
  const { xPx, yPx, sizePx, angleDeg } = card!, cos = Math.cos(angleDeg * DEGREE), sin = Math.sin(angleDeg * DEGREE);
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at += 4) {
      const x = ((column - xPx) * cos + (row - yPx) * sin) / sizePx;
      const y = ((row - yPx) * cos - (column - xPx) * sin) / sizePx;
      const inCard = Math.min(1 - Math.abs(x), HALF_HEIGHT - Math.abs(y));
      const inBoom = Math.min(BOOM_HALF_WIDTH - Math.abs(x), y);
      const cover = ease(0.5 + Math.max(inCard, inBoom) * sizePx / SOFTNESS_PX);
      if (cover === 0) continue;
      const colour = inCard < 0 && inBoom > inCard ? BOOM : inCard > LETTER && isInked(x, y, seed) ? INK : PAPER;
      for (let i = 0; i < 3; i++) light[at + i] += cover * (highlight * colour[i] - light[at + i]);
    }
  }
}

function isInked(x: number, y: number, seed: number): boolean {
  const line = Math.floor(y / LETTER), letter = Math.floor(x / LETTER);
  return line % 2 === 0 && mixBits(seed + 64 * line + letter) % 3 > 0;
}
