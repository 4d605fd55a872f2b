import type { Photo } from "../../camera/photo.ts";
import { reduce } from "../../image/float_image.ts";
import { mean } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { figure } from "../drawing/figure.ts";
import { rangeOf, ticksOf } from "../drawing/panel.ts";
import { heatColour } from "../drawing/picture.ts";
import { area, COLOURS, label, line } from "../drawing/svg.ts";
import type { Plot } from "../plot.ts";

const MAX_CELLS = 56;

/** A photo's brightness as a landscape, in which a limb is a cliff. */
export function plotTopography({ raster, originPx }: Photo): Plot {
  const { width, height, planes, scale } = reduce(raster, MAX_CELLS);
  const levels = Array.from(planes[0], (_, at) => mean(planes.map((plane) => plane[at]))), [, top] = rangeOf(levels, 0);
  // Seen from the top of the photo, where the sky is: the cliff then faces the viewer.
  const project = (u: number, v: number, level: number): Vec2 => [80 + 480 * u + 170 * v, 350 - 170 * v - 160 * level];
  const corner = (x: number, y: number): Vec2 =>
    project((x + 0.5) / width, (y + 0.5) / height, levels[y * width + x] / top);
  const facets: string[] = [];
  for (let y = height - 2; y >= 0; y--) {
    for (let x = 0; x < width - 1; x++) {
      const fill = `rgb(${heatColour(0.15 + 0.85 * levels[y * width + x] / top).map(Math.round)})`;
      const corners = [corner(x, y), corner(x + 1, y), corner(x + 1, y + 1), corner(x, y + 1)];
      facets.push(area(corners, fill, { stroke: "#000", "stroke-opacity": 0.25, "stroke-width": 0.4 }));
    }
  }
  const ticks = (start: number, span: number, at: (share: number) => Vec2, anchor: string): string[] =>
    ticksOf([start, start + span], 4).map(({ value, text }) =>
      label(at((value - start) / span), text, { "text-anchor": anchor, "font-size": 11, fill: COLOURS.faint })
    );
  return figure({
    title: "Brightness as a landscape",
    caption: "Height and colour are the mean of the channels, as a share of white. The top of the photo is nearest.",
    height: 400,
    content: [
      line([project(0, 0, 1), project(0, 0, 0), project(1, 0, 0), project(1, 1, 0), project(1, 1, 1)], COLOURS.faint),
      ...facets,
      ...ticks(originPx[0], width * scale, (u) => project(u, 0, -0.09), "middle"),
      ...ticks(originPx[1], height * scale, (v) => project(1.025, v, 0), "start"),
      ...ticks(0, top, (level) => project(-0.015, 0, level), "end"),
      label(project(0.5, 0, -0.22), "x (px)", { "text-anchor": "middle" }),
      label(project(1.14, 0.45, 0), "y (px)"),
      label(project(0, 0, 1.1), "brightness", { "text-anchor": "middle" }),
    ],
  });
}
