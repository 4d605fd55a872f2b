// Traces a horizon through cabin windows drawn at random, and prints how far they move its dip. That is the width in
// lib/fit/errors/window.ts. Run it with `deno run scripts/trace_window.ts`.
//
// A window is a scratch pane and two structural panes of acrylic, curved with the fuselage. The pressure bulges the outer
// one. Makers publish thicknesses, but not how even they are: each pane is given 0.2 mm of smooth unevenness.
import { angleOutside, orient, rayOn } from "../lib/limb/cone.ts";
import { coneThrough } from "../lib/limb/cone_through.ts";
import { type Random, seededRandom } from "../lib/numeric/random.ts";
import { mean, quantile, rootMeanSquare } from "../lib/numeric/statistics.ts";
import { addScaled, dot, scale, unit, type Vec3 } from "../lib/numeric/vector.ts";

/** How far out a face lies, at a place along the fuselage and up it. Lengths are in millimetres. */
type Face = (x: number, y: number) => number;

const ACRYLIC_INDEX = 1.49;
const HALF_WIDTH_MM = 115, HALF_HEIGHT_MM = 165, UNEVEN_MM = 0.2;
const DEGREE = Math.PI / 180;

function drawFaces(random: Random): Face[] {
  const fuselageMm = random.uniform(1200, 3100), bulgeMm = random.uniform(0, 6);
  const panes = [
    { atMm: 0, thickMm: random.uniform(2, 3), bulgeMm: 0 },
    { atMm: 30, thickMm: random.uniform(4, 6), bulgeMm: 0 },
    { atMm: 42, thickMm: random.uniform(9, 12), bulgeMm },
  ];
  return panes.flatMap(({ atMm, thickMm, bulgeMm }) => {
    // The nine terms of a cubic, which share the unevenness at the pane's corners.
    const powers = [[1, 0], [0, 1], [2, 0], [1, 1], [0, 2], [3, 0], [2, 1], [1, 2], [0, 3]];
    const terms = powers.map(([ofX, ofY]) => ({ ofX, ofY, mm: UNEVEN_MM / 3 * random.normal() }));
    const inner: Face = (x, y) =>
      atMm - y * y / (2 * fuselageMm) + bulgeMm * (1 - (x / HALF_WIDTH_MM) ** 2) * (1 - (y / HALF_HEIGHT_MM) ** 2);
    const outer: Face = (x, y) =>
      terms.reduce(
        (z, { ofX, ofY, mm }) => z + mm * (x / HALF_WIDTH_MM) ** ofX * (y / HALF_HEIGHT_MM) ** ofY,
        inner(x, y),
      ) +
      thickMm * Math.hypot(1, ...slopesOf(inner, x, y));
    return [inner, outer];
  });
}

function slopesOf(face: Face, x: number, y: number): [number, number] {
  return [(face(x + 0.01, y) - face(x - 0.01, y)) / 0.02, (face(x, y + 0.01) - face(x, y - 0.01)) / 0.02];
}

/** The direction in which a ray leaves, by Snell's law at each face. Undefined if it meets the frame. */
function through(faces: readonly Face[], from: Vec3, ray: Vec3): Vec3 | undefined {
  for (const [i, face] of faces.entries()) {
    for (let round = 0; round < 12; round++) from = addScaled(from, ray, (face(from[0], from[1]) - from[2]) / ray[2]);
    if (!(Math.abs(from[0]) < HALF_WIDTH_MM && Math.abs(from[1]) < HALF_HEIGHT_MM)) return undefined;
    const [alongX, alongY] = slopesOf(face, from[0], from[1]), normal = unit([-alongX, -alongY, 1]);
    const aside = scale(addScaled(ray, normal, -dot(ray, normal)), i % 2 ? ACRYLIC_INDEX : 1 / ACRYLIC_INDEX);
    ray = addScaled(aside, normal, Math.sqrt(1 - dot(aside, aside)));
  }
  return ray;
}

/** How much more a horizon seems to dip through one window than it does. */
function dipShiftRad(random: Random): number | undefined {
  const faces = drawFaces(random),
    lens: Vec3 = [random.uniform(-40, 40), random.uniform(-80, 80), -random.uniform(10, 200)];
  // A window leans inward, by more the higher it is in the fuselage.
  const leanRad = random.uniform(0, 20) * DEGREE,
    facingRad = 0.3 * random.normal(),
    spanRad = random.uniform(40, 70) * DEGREE;
  const seen = orient({ axis: [0, -Math.cos(leanRad), -Math.sin(leanRad)], halfAngleRad: 87 * DEGREE }, [0, 0, 1]);
  const rays = Array.from({ length: 40 }, (_, i) => rayOn(seen, facingRad + spanRad * (i / 39 - 0.5)))
    .flatMap((ray) => [through(faces, lens, ray)].filter((out) => out !== undefined));
  const real = rays.length >= 30 && coneThrough(rays);
  if (!real) return undefined;
  return (angleOutside(real, seen.axis) < 0 ? real.halfAngleRad : Math.PI - real.halfAngleRad) - seen.halfAngleRad;
}

const random = seededRandom(1);
const shiftsDeg = Array.from({ length: 600 }, () => dipShiftRad(random) ?? []).flat().map((rad) => rad / DEGREE);
const [usual, rare] = [0.68, 0.95].map((share) => quantile(shiftsDeg.map(Math.abs), share).toFixed(2));
console.log(`${shiftsDeg.length} windows move the dip by ${mean(shiftsDeg).toFixed(2)}° on average, and by`);
console.log(`${rootMeanSquare(shiftsDeg).toFixed(2)}° rms. 68% move it by under ${usual}°, and 95% by under ${rare}°.`);
