import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { sharp } from "../../lib/deps/sharp.ts";
import { ticksOf } from "../../lib/report/drawing/panel.ts";
import * as report from "../../lib/report/mod.ts";
import { near } from "../support/assertions.ts";
import { scratch } from "../support/processes.ts";
import { subject } from "./subject.ts";

Deno.test("every plot is an SVG that another renderer draws, with no number missing", async () => {
  const { photo, fit, points, measurement } = await subject(), small = { maxSidePx: 100 };
  const population = [1, 2, 3].map((i) => ({ loss: i, values: { radius: i < 3 ? 6e6 + i : Infinity, roll: 0 } }));
  const plots = await Promise.all([
    ...Object.values(await report.standardPlots(measurement, { photo, fit })),
    report.plotPhoto(photo),
    report.plotResiduals(fit, photo),
    report.plotTopography(photo),
    report.plotGradient(photo, small),
    report.plotGradientField(photo, points, small),
    report.plotGradientAtLimb(photo, points, small),
    report.compareBlurs(photo, points, small),
    report.compareLimbs(photo, { "a < b": points }, small),
    report.plotMasks([{ width: 2, height: 1, data: Uint8Array.of(0, 1) }], { photo, labels: ["</svg>&"] }),
    report.plotPopulation(population),
    report.plotSamples({ radius: [1, 2, 2, Infinity] }),
    report.plotProfiles({ dip: [[1, 4], [2, 0], [3, 4]] }),
    report.plotLossHistory([{ label: "only", lossHistory: [3, 1, 0] }]),
  ]);
  for (const plot of plots) {
    ok(!/NaN|undefined|Infinity/.test(plot.svg.replace(/base64,[^"]+/g, "")), plot.title);
    const { width, height } = await sharp(await report.plotAsPng(plot, 1)).metadata();
    deepEqual([width, height], [plot.width, plot.height]);
    deepEqual(plot[Symbol.for("Jupyter.display")](), { "image/svg+xml": plot.svg });
  }
});

Deno.test("at any roll the strip has the sky on top, the edge under its curve, and the bow in its title", async () => {
  for (const rollRad of [0, 1.2, Math.PI]) {
    const { photo, fit, points } = await subject({ rollRad }), { svg, title } = await report.plotStrip(fit, photo);
    const [[x0, y0], [x1, y1]] = [points[0], points.at(-1)], chordPx = Math.hypot(x1 - x0, y1 - y0);
    const bowPx = Math.max(...points.map(([x, y]) => Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / chordPx));
    near(Number(/bows ([\d.]+)/.exec(title)[1]), bowPx, 0.1);
    const { data, info } = await sharp(Buffer.from(/base64,([^"]+)/.exec(svg)[1], "base64")).greyscale().raw().toBuffer(
      { resolveWithObject: true },
    );
    const middle = Array.from({ length: info.height }, (_, row) => data[row * info.width + info.width / 2]);
    const curveTop = Math.min(
      ...[...svg.matchAll(/<circle cx="[\d.]+" cy="([\d.]+)"/g)].slice(1).map(([, y]) => Number(y)),
    );
    near(middle.findIndex((level) => level > 128) / 2, curveTop, 2, `edge at roll ${rollRad}`);
  }
});

Deno.test("ticks are round, inside their range, and all different", () => {
  deepEqual(ticksOf([-0.45, 0.45], 5).map(({ text }) => text), ["−0.4", "−0.2", "0", "0.2", "0.4"]);
  for (let power = -9; power <= 9; power++) {
    const range = [3.3 * 10 ** power, -1.7 * 10 ** power], ticks = ticksOf(range, 6);
    ok(ticks.length >= 3 && ticks.every(({ value }) => value <= range[0] && value >= range[1]));
    equal(new Set(ticks.map(({ text }) => text)).size, ticks.length);
  }
});

Deno.test("a plot is saved in the format that its name ends in", async () => {
  using folder = scratch();
  const plot = report.plotGeometry({ radiusM: 3e6, altitudeM: 3e6 });
  await report.savePlot(plot, folder.path("a.svg"));
  await report.savePlot(plot, folder.path("a.PNG"));
  match(folder.read("a.svg"), />60\.00°</);
  equal((await sharp(folder.path("a.PNG")).metadata()).format, "png");
  await rejects(report.savePlot(plot, folder.path("a.pdf")), /End it with \.svg or \.png/);
});
