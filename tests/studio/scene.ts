import { sharp } from "../../lib/deps/sharp.ts";
import { exactLimb } from "../support/limbs.ts";

/** What {@link sceneImage} shows. */
export const SCENE = { radiusM: 5_000_000, altitudeM: 400_000, focalPx: 900, width: 1200, height: 800, rollRad: 0.05 };

/** The facts of the scene, as the page sends them. */
export const FACTS = { altitude: "400 km", focal_px: "900", body: "unknown", lens: "ideal" };

/** The true limb. */
export const LIMB = exactLimb({ ...SCENE, count: 2000 }).points;

/** The centres of the green squares in the sky. */
export const LANDMARKS = [[590, 372], [641, 380], [668, 368]];

/** A planet's limb, drawn by an SVG renderer, which counts from the corner of the first pixel. */
export function sceneImage() {
  const [first, last] = [LIMB[0], LIMB.at(-1)];
  const outline = [[-9, 900], [-9, first[1]], ...LIMB, [1209, last[1]], [1209, 900]].join(" ");
  const squares = LANDMARKS.map(([x, y]) => `<rect x="${x - 1.5}" y="${y - 1.5}" width="3" height="3" fill="#0f0"/>`);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="800"><rect width="1200" height="800"/>
    <g transform="translate(0.5 0.5)"><polygon points="${outline}" fill="#b4b0a8"/>${squares.join("")}
    <ellipse cx="400" cy="620" rx="120" ry="40" fill="#8c8880"/></g></svg>`;
  return sharp(new TextEncoder().encode(svg)).removeAlpha();
}

/** How far below the true limb a point lies. */
export function pxBelowLimb([x, y]) {
  const next = LIMB.findIndex(([limbX]) => limbX > x), [x0, y0] = LIMB[next - 1], [x1, y1] = LIMB[next];
  return y - (y0 + (y1 - y0) * (x - x0) / (x1 - x0));
}
