import type { Panorama } from "../../fit/sweep/panorama.ts";
import { encodeImage } from "../../image/encode.ts";
import { figure, wideBox } from "../drawing/figure.ts";
import { BELOW_PANEL, drawPanel } from "../drawing/panel.ts";
import { arrow, COLOURS, element, label, line } from "../drawing/svg.ts";
import { formatLength } from "../format.ts";
import type { Plot } from "../plot.ts";

const HEIGHT = 190, HEADING = 22, LEVEL_COLOUR = "#ffd23f";

/** Stitched horizons, one under another, each with the level and the dip marked. */
export async function plotStitched(panoramas: readonly Panorama[]): Promise<Plot> {
  const pitch = HEADING + HEIGHT + BELOW_PANEL;
  return figure({
    title: "The stitched horizon",
    caption: "The frames were laid side by side by the ground that they share, and levelled by the horizon itself. " +
      "On a flat world the horizon would lie on the level. Here it lies below it in every direction, by the dip. " +
      "The picture is stretched upward, and each dip is that of its sweep alone.",
    legend: [
      { text: "level", colour: LEVEL_COLOUR, mark: "line" },
      { text: "the fitted horizon", colour: COLOURS.pointsOnPhoto, mark: "dashes" },
    ],
    height: panoramas.length * pitch,
    content: await Promise.all(panoramas.map((panorama, i) => drawPanorama(panorama, i * pitch + HEADING))),
  });
}

async function drawPanorama(panorama: Panorama, top: number): Promise<string> {
  const { raster, across, up, dipDeg, dipSigmaDeg, turnDeg, altitudeM } = panorama, box = wideBox(HEIGHT, top);
  // It keeps all its pixels, for those who print it large.
  const href = `data:image/jpeg;base64,${(await encodeImage(raster, { format: "jpeg", quality: 85 })).toBase64()}`;
  const panel = {
    box,
    x: { label: "direction (°)", range: across },
    y: { label: "above the level (°)", range: up },
    heading: `From ${formatLength(altitudeM, 100)}, turning ${turnDeg.toFixed(0)}°`,
  };
  return drawPanel(panel, (place) => {
    const [x, level] = place([0.5 * across[1], 0]), [, horizon] = place([0, -dipDeg]);
    const along = (deg: number) => across.map((azimuth) => place([azimuth, deg]));
    return [
      element("image", { ...box, preserveAspectRatio: "none", href }),
      line(along(0), LEVEL_COLOUR, { "stroke-width": 1.2 }),
      line(along(-dipDeg), COLOURS.pointsOnPhoto, { "stroke-width": 1.2, "stroke-dasharray": "5 5" }),
      arrow([x, level], [0, horizon - level], "#fff"),
      label([x, level - 12], `dip ${dipDeg.toFixed(2)}° ± ${dipSigmaDeg.toFixed(2)}°`, {
        fill: "#fff",
        "font-size": 14,
        "font-weight": "bold",
        "text-anchor": "middle",
      }),
    ];
  });
}
