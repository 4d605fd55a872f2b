import { titleOf } from "../../camera/photo.ts";
import type { Fit } from "../../fit/fit.ts";
import type { JointMeasurement } from "../../fit/series/joint_measurement.ts";
import { type JointPhoto, titleOfPhoto } from "../../fit/series/joint_photo.ts";
import { OUTDONE } from "../../fit/series/sweep_results.ts";
import type { Rectangle } from "../../image/raster.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { figure, FIGURE_WIDTH } from "../drawing/figure.ts";
import { picture } from "../drawing/picture.ts";
import { COLOURS, dots, element, label } from "../drawing/svg.ts";
import { formatLength } from "../format.ts";
import type { Plot } from "../plot.ts";

const COLUMNS = 5, MOST_TILES = 30, MOST_LEFT_OUT = 10;
const MARGIN = 16, GAP = 8, TEXT_HEIGHT = 32, MOST_LETTERS = 24, DOTS_ON_A_LIMB = 48;
const TILE_WIDTH = (FIGURE_WIDTH - 2 * MARGIN + GAP) / COLUMNS - GAP;

/** Frames from all through a series, each with the curve that was taken for its limb. */
export async function plotContactSheet(
  { photos }: Pick<JointMeasurement, "photos">,
  fits: readonly Fit[],
): Promise<Plot> {
  const byTitle = new Map(fits.map((fit) => [titleOf(fit.limb.shot), fit]));
  const known = photos.filter((photo) => byTitle.has(titleOfPhoto(photo)) && photo.reason !== OUTDONE),
    used = known.filter(({ used }) => used);
  const leftOut = spreadOver(known.filter(({ used }) => !used), Math.max(MOST_LEFT_OUT, MOST_TILES - used.length));
  const chosen = new Set([...leftOut, ...spreadOver(used, MOST_TILES - leftOut.length)]);
  const { camera } = fits[0].limb.shot, height = TILE_WIDTH * Math.min(1, camera.height / camera.width);
  const tiles = known.filter((photo) => chosen.has(photo)).map((photo, i) => {
    const x = MARGIN + i % COLUMNS * (TILE_WIDTH + GAP), y = Math.floor(i / COLUMNS) * (height + TEXT_HEIGHT + GAP);
    return drawTile(photo, byTitle.get(titleOfPhoto(photo))!, { x, y, width: TILE_WIDTH, height });
  });
  return figure({
    title: "Contact sheet",
    caption: `${tiles.length} of the ${photos.length} frames. The dots should follow the horizon in each that is used.`,
    legend: [
      { text: "the limb", colour: COLOURS.pointsOnPhoto, mark: "dot" },
      { text: "left out", colour: COLOURS.orange, mark: "patch" },
    ],
    height: Math.ceil(tiles.length / COLUMNS) * (height + TEXT_HEIGHT + GAP),
    content: await Promise.all(tiles),
  });
}

async function drawTile(photo: JointPhoto, { limb }: Fit, room: Rectangle): Promise<string> {
  const { camera } = limb.shot, zoom = Math.min(room.width / camera.width, room.height / camera.height);
  const box = { x: room.x, y: room.y, width: zoom * camera.width, height: zoom * camera.height };
  const { points } = photo.runner_up && limb.runnersUp?.[photo.runner_up - 1] || limb;
  const marks = spreadOver(points, DOTS_ON_A_LIMB).map(([x, y]): Vec2 => [box.x + zoom * x, box.y + zoom * y]);
  const name = photo.frame_time_s === undefined
    ? photo.file.split(/[\\/]/).pop()!
    : `${+photo.frame_time_s.toFixed(2)} s`;
  const height = photo.altitude_m === undefined ? "" : formatLength(photo.altitude_m, 100);
  const text = (row: number, words: string, fill: string): string =>
    label([room.x, room.y + room.height + 10 + 14 * row], words, { "font-size": 11, fill });
  return [
    limb.thumbnail ? await picture(limb.thumbnail, box) : element("rect", { ...box, fill: COLOURS.ink }),
    dots(marks, COLOURS.pointsOnPhoto, 0.9),
    photo.used ? "" : element("rect", { ...box, fill: "none", stroke: COLOURS.orange, "stroke-width": 3 }),
    text(0, name.length > MOST_LETTERS ? `…${name.slice(1 - MOST_LETTERS)}` : name, COLOURS.ink),
    photo.used ? text(1, height, COLOURS.faint) : text(1, photo.reason ?? "", COLOURS.orange),
  ].join("");
}

/** At most `count` items, evenly from first to last. */
function spreadOver<T>(items: readonly T[], count: number): readonly T[] {
  if (items.length <= count) return items;
  return Array.from({ length: count }, (_, i) => items[Math.round(i * (items.length - 1) / (count - 1))]);
}
