import type { Photo } from "../../camera/photo.ts";
import type { Fit } from "../../fit/fit.ts";
import { rootMeanSquare } from "../../numeric/statistics.ts";
import { figure, wideBox } from "../drawing/figure.ts";
import { BELOW_PANEL, drawPanel, type Panel, rangeOf } from "../drawing/panel.ts";
import { colourOf, OVERSAMPLING, paint, picture, viewingGain } from "../drawing/picture.ts";
import { area, COLOURS, dots, line } from "../drawing/svg.ts";
import type { Plot } from "../plot.ts";
import { type Band, bandAlongChord, bandAlongCurve } from "./band.ts";

/** An arc that is longer than its chord by more than this is plainly curved, and is unrolled instead. */
const MAX_ARC_TO_CHORD = 1.02;
const DASHES = { "stroke-dasharray": "5 3" };

/** A strip along the limb, levelled and stretched across it so that its bow shows. A long arc is unrolled. */
export async function plotStrip(fit: Fit, photo?: Photo): Promise<Plot> {
  const curved = bandAlongCurve(fit), straight = bandAlongChord(fit);
  const isShallow = curved.lengthPx < MAX_ARC_TO_CHORD * straight.lengthPx, band = isShallow ? straight : curved;
  const [low, high] = rangeOf([...band.points, ...band.curve].map(([, outPx]) => outPx), 0.2);
  const sparePx = Math.max(6, 3 * (fit.limb.edgeWidthPx ?? 1));
  const panel = panelOf(band, isShallow ? "chord" : "fitted limb", [low - sparePx, high + sparePx]);
  const stretch = panel.box.height / (high - low + 2 * sparePx) / (panel.box.width / band.lengthPx);
  const image = photo ? await pictureOf(band, panel, photo) : "", chordColour = photo ? "#b8c0cc" : COLOURS.faint;
  const bow = `The limb bows ${band.curve[band.curve.length >> 1][1].toFixed(1)} px over ${
    band.lengthPx.toFixed(0)
  } px`;
  return figure({
    title: `${isShallow ? bow : "The limb unrolled"}, stretched ${stretch.toFixed(stretch < 10 ? 1 : 0)} times`,
    caption: isShallow
      ? "The strip is turned level, with the sky above. The radius is read from the bow above the straight chord."
      : "The strip follows the fitted limb, with the sky above. A good fit leaves the edge straight.",
    legend: [
      { text: "points", colour: COLOURS.pointsOnPhoto, mark: "dot" },
      { text: "fitted limb", colour: COLOURS.curveOnPhoto, mark: "line" },
      ...isShallow ? [{ text: "a flat horizon", colour: chordColour, mark: "dashes" } as const] : [],
    ],
    height: panel.box.height + BELOW_PANEL,
    content: [drawPanel(panel, (place) => [
      image,
      isShallow ? line([place([0, 0]), place([band.lengthPx, 0])], chordColour, DASHES) : "",
      dots(band.points.map(place), COLOURS.pointsOnPhoto),
      line(band.curve.map(place), COLOURS.curveOnPhoto, { "stroke-width": 1.3 }),
    ])],
  });
}

/** How far each point lies from the fitted curve. With a photo, the straightened limb is drawn behind them. */
export async function plotResiduals(fit: Fit, photo?: Photo): Promise<Plot> {
  const band = bandAlongCurve(fit),
    residuals = band.points.map(([, outPx]) => outPx),
    rmsPx = rootMeanSquare(residuals);
  const [, reachPx] = rangeOf([...residuals.map(Math.abs), 0, photo ? 10 : 0.01], 0.15);
  const panel = panelOf(band, "fitted limb", [-reachPx, reachPx], 220), [left, right] = panel.x.range;
  const image = photo ? await pictureOf(band, panel, photo) : "", colour = photo ? COLOURS.pointsOnPhoto : COLOURS.blue;
  return figure({
    title: `Residuals: ${rmsPx.toFixed(2)} px rms`,
    caption: "Positive is towards the sky. Scatter is noise; a slow wave is cloud, terrain or the lens.",
    legend: [{ text: "points", colour, mark: "dot" }, { text: "± rms", colour: "#cfe2f0", mark: "patch" }],
    height: panel.box.height + BELOW_PANEL,
    content: [drawPanel(panel, (place) => [
      image,
      area([place([left, rmsPx]), place([right, rmsPx]), place([right, -rmsPx]), place([left, -rmsPx])], COLOURS.blue, {
        opacity: 0.18,
      }),
      line([place([left, 0]), place([right, 0])], COLOURS.faint),
      dots(band.points.map(place), colour),
    ])],
  });
}

function panelOf({ lengthPx }: Band, base: string, range: readonly [number, number], height = 280): Panel {
  return {
    box: wideBox(height),
    x: { label: `along the ${base} (px)`, range: rangeOf([0, lengthPx], 0.006) },
    y: { label: `above the ${base} (px)`, range },
  };
}

function pictureOf(
  band: Band,
  { box, x: { range: [left, right] }, y: { range: [low, high] } }: Panel,
  photo: Photo,
): Promise<string> {
  const width = OVERSAMPLING * box.width, height = box.height;
  const raster = paint(width, height, (column, row) => {
    const alongPx = left + (right - left) * (column + 0.5) / width, outPx = high - (high - low) * (row + 0.5) / height;
    return colourOf(photo, band.pixelAt(alongPx, outPx), 255);
  });
  return picture(raster, box, viewingGain(photo.raster));
}
