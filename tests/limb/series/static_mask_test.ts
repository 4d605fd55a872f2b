import { deepEqual, ok } from "node:assert/strict";
import { describeShot } from "../../../lib/camera/shot.ts";
import { isInAny } from "../../../lib/limb/area.ts";
import { dilated, rectanglesOf, regionsBetween } from "../../../lib/limb/series/cell_grid.ts";
import { reducedPhoto } from "../../../lib/limb/series/reduced_photo.ts";
import { SAMPLE_SIDE_PX, staticMasksOf } from "../../../lib/limb/series/static_mask.ts";
import { renderScene } from "../../../lib/scene/render.ts";
import { drawsFor } from "../../../lib/scene/sampler/random_draws.ts";
import { sampleFlightFrame } from "../../../lib/scene/sampler/flight.ts";

const SIZE = { width: 384, height: 216 }, FRAMES = 10;

/** The mask of a flight whose scenes are changed by `change`, and whose pixels are grey wherever `isPainted`. */
function maskOf(change, isPainted = () => false) {
  const samples = Array.from({ length: FRAMES }, (_, frame) => {
    const { scene, told } = sampleFlightFrame(1, { ...SIZE, frame, frames: FRAMES, everyS: 2 });
    const raster = renderScene({ ...scene, ...change(frame) }),
      shot = describeShot({ name: "a", ...SIZE, exif: {} }, told);
    for (let at = 0; at < SIZE.width * SIZE.height; at++) {
      if (isPainted(at % SIZE.width, Math.floor(at / SIZE.width))) raster.data.fill(90, 3 * at, 3 * at + 3);
    }
    return reducedPhoto({ shot, raster, originPx: [0, 0] }, SAMPLE_SIDE_PX);
  });
  const [{ areas, hasPlainLimb }] = staticMasksOf(samples);
  return {
    areas,
    hasPlainLimb,
    share: areas.reduce((sum, { width, height }) => sum + width * height, 0) / SIZE.width / SIZE.height,
  };
}

Deno.test("a card, a boom and the wall round a window are masked, and the view is not", () => {
  const card = { xPx: 110, yPx: 140, sizePx: 40, angleDeg: 5 };
  const isWall = (x, y) => Math.hypot(x - 192, y - 108) > 185, isBoom = (x, y) => Math.abs(x - 260) < 6 && y < 120;
  const { areas, hasPlainLimb, share } = maskOf(() => ({ card }), (x, y) => isWall(x, y) || isBoom(x, y));
  deepEqual([[110, 140], [260, 60], [4, 4], [380, 212]].filter((pixel) => !isInAny(areas, pixel)), []);
  deepEqual([[192, 108], [192, 20], [200, 190], [320, 108], [50, 80]].filter((pixel) => isInAny(areas, pixel)), []);
  ok(share < 0.35 && hasPlainLimb, `${share}`);
});

Deno.test("the horizon of a camera that is held still, or that only trembles, is not masked", () => {
  for (const trembleDeg of [0, 0.3]) {
    const { areas, hasPlainLimb } = maskOf((frame) => ({
      card: undefined,
      pitchDeg: -3 + trembleDeg * Math.sin(2 * frame),
      rollDeg: 2,
    }));
    deepEqual([areas, hasPlainLimb], [[], true]);
  }
});

Deno.test("a horizon that rests for most of a series, and then swings, is not masked", () => {
  const { areas, share } = maskOf((frame) => ({ card: undefined, rollDeg: 0, pitchDeg: [-14, -9, 4, 9][frame] ?? -3 }));
  // It rests near row 91. Among so few frames, a few streaks of cloud below it may coincide.
  deepEqual(areas.filter(({ y, height }) => y < 110 && y + height > 70), []);
  ok(share < 0.02, `${share}`);
});

Deno.test("the rectangles of any grid cover its set cells once, and its regions the others", () => {
  const draw = drawsFor(1, "grids");
  for (let turn = 0; turn < 50; turn++) {
    const grid = dilated({ columns: 13, rows: 9, cells: new Uint8Array(117).map(() => Number(draw.chance(0.08))) });
    const rectangles = rectanglesOf(grid, 1), others = regionsBetween(grid).flat();
    deepEqual(
      grid.cells.map((_, at) => rectangles.filter((area) => isInAny([area], [at % 13, Math.floor(at / 13)])).length),
      grid.cells,
    );
    deepEqual(others.sort((a, b) => a - b), [...grid.cells.keys()].filter((at) => !grid.cells[at]));
  }
});
