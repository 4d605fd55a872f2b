import { median, rootMeanSquare } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import type { Profile } from "../../shape/profile.ts";
import { figure, wideBox } from "../drawing/figure.ts";
import { BELOW_PANEL, drawPanel, rangeOf } from "../drawing/panel.ts";
import { area, COLOURS, line } from "../drawing/svg.ts";
import { formatLength } from "../format.ts";
import type { Plot } from "../plot.ts";

const PIXEL_COLOUR = "#cfe2f0";

/** The heights of a limb over its outline, against azimuth. */
export function plotLimbProfile({ points, outline, pixelM }: Profile): Plot {
  const [unit, metres] = pixelM > 5000 ? ["km", 1000] : ["m", 1],
    rmsM = rootMeanSquare(points.map(({ heightM }) => heightM));
  // An arc that passes the top of the picture is drawn in one piece, from below zero.
  const wrapsAt = points.findLastIndex(({ azimuthDeg }, i) => azimuthDeg < points[i - 1]?.azimuthDeg);
  const curve = points.map((
    { azimuthDeg, heightM },
    i,
  ): Vec2 => [azimuthDeg - (i < wrapsAt ? 360 : 0), heightM / metres]);
  const stepsDeg = curve.map(([deg], i) => deg - (curve[i - 1]?.[0] ?? deg)), gapDeg = 3.5 * median(stepsDeg);
  const starts = [...stepsDeg.keys()].filter((i) => i === 0 || stepsDeg[i] > gapDeg);
  const [left, right] = rangeOf([curve[0][0], curve.at(-1)![0]], 0.01), half = pixelM / metres / 2;
  const [, reach] = rangeOf([0, half, ...curve.map(([, height]) => Math.abs(height))], 0.1), box = wideBox(260);
  return figure({
    title: `The limb's heights over the fitted ${outline}: ${formatLength(rmsM, rmsM / 50)} rms`,
    caption:
      `A pixel is ${formatLength(pixelM, pixelM / 50)} at the limb. Changes well under that may be noise, or the ` +
      "brightness of the ground.",
    legend: [{ text: "limb", colour: COLOURS.blue, mark: "line" }, {
      text: "one pixel",
      colour: PIXEL_COLOUR,
      mark: "patch",
    }],
    height: box.height + BELOW_PANEL,
    content: [drawPanel({
      box,
      x: { label: "azimuth, anticlockwise from the top of the photo (°)", range: [left, right] },
      y: { label: `height (${unit})`, range: [-reach, reach] },
    }, (place) => [
      area([place([left, half]), place([right, half]), place([right, -half]), place([left, -half])], PIXEL_COLOUR, {
        opacity: 0.6,
      }),
      ...starts.map((start, i) => line(curve.slice(start, starts[i + 1]).map(place), COLOURS.blue)),
    ])],
  });
}
