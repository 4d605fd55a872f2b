import { sharp } from "../../lib/deps/sharp.ts";
import { composeScene, renderScene } from "../../lib/scene/mod.ts";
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

const rendered = [];

/** One of three small photos from 400 km over the Earth, with the EXIF of a camera. The first's limb is central. */
export function orbitPhoto(index, { hasAltitude = true, make = "Maker" } = {}) {
  const view = { pitchDeg: [0, 12, -10][index], focalPx: 500, width: 640, height: 480 };
  const { data, ...raw } = rendered[index] ??= renderScene(
    composeScene({ ...view, radiusM: 6_371_000, altitudeM: 400_000, air: "day", seed: index + 1 }),
  );
  const place = {
    GPSLatitudeRef: "N",
    GPSLatitude: "48123/1000 0/1 0/1",
    GPSLongitudeRef: "E",
    GPSLongitude: "11567/1000 0/1 0/1",
  };
  return sharp(data, { raw }).withExif({
    IFD0: { Make: make },
    IFD2: { FocalLengthIn35mmFilm: "27", DateTimeOriginal: `2024:05:01 12:0${index}:00`, OffsetTimeOriginal: "+00:00" },
    IFD3: { ...place, ...hasAltitude && { GPSAltitude: "400000/1" } },
  }).jpeg({ quality: 92 }).toBuffer();
}
