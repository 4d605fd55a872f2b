import { IDEAL_LENS, pixelOf } from "../../camera/camera.ts";
import type { Photo } from "../../camera/photo.ts";
import { swellRad } from "../../fit/cone/cone_fit.ts";
import type { Fit } from "../../fit/fit.ts";
import { rayOn } from "../../limb/cone.ts";
import type { Limb } from "../../limb/limb.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { figure, type Key } from "../drawing/figure.ts";
import { BELOW_PANEL, drawPanel, rangeOf } from "../drawing/panel.ts";
import { picture, pixelPanel, regionOf, viewingGain } from "../drawing/picture.ts";
import { area, COLOURS, dots, evenly, line, runsWhere } from "../drawing/svg.ts";
import { fittedCurve } from "../overlay.ts";
import type { Plot } from "../plot.ts";
import { solutionToPlot } from "./band.ts";

const LEFT_OUT_COLOUR = "#f0b400";

/** A photo, with its pixel coordinates. A dark one is brightened. */
export async function plotPhoto(photo: Photo): Promise<Plot> {
  const panel = pixelPanel(regionOf(photo)), gain = viewingGain(photo.raster);
  const image = await picture(photo.raster, panel.box, gain);
  return figure({
    title: "The photo",
    caption: `Upright, as it is measured.${gainNote(gain)}`,
    height: panel.box.height + BELOW_PANEL,
    content: [drawPanel(panel, () => [image])],
  });
}

/** The points of a limb, and the curve if it is fitted, over the photo or in an empty frame. */
export async function plotLimb(found: Limb | Fit, photo?: Photo): Promise<Plot> {
  const limb = "limb" in found ? found.limb : found, fit = "limb" in found ? found : undefined;
  const { width, height } = limb.shot.camera, gain = photo ? viewingGain(photo.raster) : 1;
  const panel = pixelPanel(photo ? regionOf(photo) : { x: 0, y: 0, width, height });
  const image = photo ? await picture(photo.raster, panel.box, gain) : "";
  const used = fit?.solution?.points.map(({ pixel }) => pixel) ?? limb.points, usedKeys = new Set(used.map(String));
  const leftOut = limb.points.filter((point) => !usedKeys.has(String(point))), curves = fit ? fittedCurve(fit) : [];
  const legend: Key[] = [];
  if (used.length > 0) legend.push({ text: `${used.length} points`, colour: COLOURS.pointsOnPhoto, mark: "dot" });
  if (leftOut.length > 0) legend.push({ text: `${leftOut.length} left out`, colour: LEFT_OUT_COLOUR, mark: "dot" });
  if (curves.length > 0) legend.push({ text: "fitted limb", colour: COLOURS.curveOnPhoto, mark: "line" });
  const radius = limb.points.length > 80 ? 1.2 : 3.5;
  return figure({
    title: used.length > 0 ? "The limb in the frame" : "No limb was found",
    caption:
      (used.length > 0 ? "The points should lie on the edge of the body and on nothing else." : limb.refusal ?? "") +
      gainNote(gain),
    legend,
    height: panel.box.height + BELOW_PANEL,
    content: [drawPanel(panel, (place) => [
      image,
      ...curves.map((curve) => line(curve.map(place), COLOURS.curveOnPhoto)),
      dots(leftOut.map(place), LEFT_OUT_COLOUR, radius),
      dots(used.map(place), COLOURS.pointsOnPhoto, radius),
    ])],
  });
}

/** The fitted limb carried on beyond the frame, up to `reach` half-diagonals from its centre. */
export function plotFullLimb(fit: Fit, reach = 4): Plot {
  const solution = solutionToPlot(fit),
    { camera } = fit.limb.shot,
    { width, height, principalPx: [midX, midY] } = camera;
  // A lens model says nothing outside its own field.
  const pinhole = { ...camera, lens: IDEAL_LENS }, reachPx = reach * Math.hypot(width, height) / 2;
  const whole = evenly(-Math.PI, Math.PI, 2881).map((azimuthRad): Vec2 => {
    const ray = rayOn(solution.cone, azimuthRad, swellRad(solution, azimuthRad));
    return ray[2] > 0 ? pixelOf(pinhole, ray) : [NaN, NaN];
  });
  const runs = runsWhere(whole, ([x, y]) => Math.hypot(x - midX, y - midY) < reachPx);
  const frame: Vec2[] = [[0, 0], [width, 0], [width, height], [0, height]], all = [...frame, ...runs.flat()];
  const [left, right] = rangeOf(all.map(([x]) => x)), [top, bottom] = rangeOf(all.map(([, y]) => y));
  const panel = pixelPanel({ x: left, y: top, width: right - left, height: bottom - top });
  return figure({
    title: "The limb beyond the frame",
    caption: "The fitted limb as a larger sensor behind an ideal lens would have seen it.",
    legend: [
      { text: "frame", colour: "#cfe2f0", mark: "patch" },
      { text: "fitted limb", colour: COLOURS.blue, mark: "line" },
      { text: "points", colour: COLOURS.orange, mark: "dot" },
    ],
    height: panel.box.height + BELOW_PANEL,
    content: [drawPanel(panel, (place) => [
      area(frame.map(place), COLOURS.blue, { opacity: 0.18 }),
      ...runs.map((run) => line(run.map(place), COLOURS.blue, { "stroke-width": 1.5 })),
      dots(solution.points.map(({ pixel }) => place(pixel)), COLOURS.orange, 2),
    ])],
  });
}

function gainNote(gain: number): string {
  return gain > 1 ? ` The photo is shown ${gain.toFixed(1)} times brighter.` : "";
}
