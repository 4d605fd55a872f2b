import { sharp } from "../../lib/deps/sharp.ts";

/** The flags that make {@link discImage} a body of radius {@link DISC_RADIUS_M}. */
export const DISC_FLAGS = ["--distance", "1e8", "--focal-px", "10000", "--body", "unknown", "--lens", "ideal"];
export const DISC_RADIUS_M = 1e8 * Math.sin(Math.atan(120 / 10_000));

/** A disc of radius 120 px on a 480 x 360 frame, drawn by an SVG renderer, with anything else on top. */
export function discImage(extra = "") {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="480" height="360">
    <rect width="480" height="360" fill="#020204"/><circle cx="220" cy="170" r="120" fill="#b4b0a8"/>
    <circle cx="190" cy="150" r="30" fill="#8c8880"/><circle cx="260" cy="210" r="18" fill="#999"/>${extra}</svg>`;
  return sharp(new TextEncoder().encode(svg)).removeAlpha();
}
