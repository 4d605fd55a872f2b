import type { Photo } from "../../camera/photo.ts";
import { InputError } from "../../io/input_error.ts";
import { sum } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { figure } from "../drawing/figure.ts";
import { BELOW_PANEL, drawPanel } from "../drawing/panel.ts";
import { colourOf, paint, picture, pixelPanel, regionOf, viewingGain } from "../drawing/picture.ts";
import { seriesColour } from "../drawing/svg.ts";
import { formatPercent } from "../format.ts";
import type { Plot } from "../plot.ts";

/** A part of a photo. It spans the whole photo, perhaps at a lower resolution. */
export interface MaskImage {
  /** Columns. */
  readonly width: number;
  /** Rows. */
  readonly height: number;
  /** Row by row, 1 inside and 0 outside. */
  readonly data: Uint8Array;
}

/** How to draw masks. */
export interface MaskPlotOptions {
  /** The photo to draw under them. */
  readonly photo?: Photo;
  /** Their names; by default their indices. */
  readonly labels?: readonly string[];
  /** How much they cover the photo, from 0 to 1; by default 0.5. */
  readonly opacity?: number;
}

/** The masks of a segmentation, each in its colour. Where they overlap, the last is on top. */
export async function plotMasks(masks: readonly MaskImage[], options: MaskPlotOptions = {}): Promise<Plot> {
  const { photo, labels = [], opacity = photo ? 0.5 : 1 } = options;
  if (!photo && masks.length === 0) throw new InputError("There are no masks to plot. Segment a photo first.");
  const region = photo ? regionOf(photo) : { x: 0, y: 0, width: masks[0].width, height: masks[0].height };
  const panel = pixelPanel(region), width = Math.ceil(panel.box.width), height = Math.ceil(panel.box.height);
  const gain = photo ? viewingGain(photo.raster) : 1;
  const tints = masks.map((_, i) => seriesColour(i).match(/\w\w/g)!.map((hex) => parseInt(hex, 16)));
  const raster = paint(width, height, (column, row) => {
    const u = (column + 0.5) / width, v = (row + 0.5) / height;
    const point: Vec2 = [region.x + u * (region.width - 1), region.y + v * (region.height - 1)];
    const under = photo ? colourOf(photo, point).map((sample) => gain * sample) : [255, 255, 255];
    const top = masks.findLastIndex((mask) =>
      mask.data[Math.floor(v * mask.height) * mask.width + Math.floor(u * mask.width)]
    );
    return top < 0 ? under : under.map((sample, channel) => sample + opacity * (tints[top][channel] - sample));
  });
  const image = await picture(raster, panel.box);
  return figure({
    title: "Segments",
    caption: "The legend gives each segment's share of the photo.",
    legend: masks.map(({ data }, i) => ({
      text: `${labels[i] ?? `mask ${i}`} (${formatPercent(sum(data) / data.length, 0)})`,
      colour: seriesColour(i),
      mark: "patch",
    })),
    height: panel.box.height + BELOW_PANEL,
    content: [drawPanel(panel, () => [image])],
  });
}
