import { deepEqual, equal, match, ok } from "node:assert/strict";
import { fitLimb } from "../../lib/fit/fit.ts";
import { jointMeasurementOf } from "../../lib/fit/series/joint_measurement.ts";
import { measurementOf } from "../../lib/fit/measurement.ts";
import { htmlReport, show } from "../../lib/report/mod.ts";
import { discImage } from "../support/discs.ts";
import { biruni, scratch } from "../support/processes.ts";
import { subject } from "./subject.ts";

const withoutPictures = (html) => html.replace(/base64,[^"]+/g, "");

Deno.test("the report is right for each status, with and without a photo, and needs no other file", async () => {
  const { photo, fit, measurement } = await subject();
  const fitOf = (points) => fitLimb({ ...fit.limb, points, bodyPx: [300, 390] }, { body: "unknown" });
  const flat = fitOf([20, 150, 300, 450, 580].map((x, i) => [x, 199.5 + i % 2 / 10])), none = fitOf([]);
  const cases = [[fit, /Radius 6,000 km/, "Error budget"], [flat, /Radius unconstrained/, "Residuals"], [
    none,
    /No limb found/,
    "No limb was",
  ]];
  for (const [caseFit, headline, plotTitle] of cases) {
    for (const evidence of [{ fit: caseFit, photo }, { fit: caseFit }, { photo }, {}]) {
      const html = withoutPictures(await htmlReport(measurementOf(caseFit), evidence));
      match(html, headline);
      equal(html.includes("<image"), "photo" in evidence);
      ok(!evidence.fit || html.includes(plotTitle));
      ok(!/NaN|undefined|null|<script|(src|href)="(?!data:)/.test(html));
    }
  }
  match((await show(measurement))[Symbol.for("Jupyter.display")]()["text/html"], /Radius 6,000 km/);
  deepEqual(Object.getOwnPropertySymbols(measurement), []);
});

Deno.test("file names and EXIF strings stay text", async () => {
  const { photo, measurement } = await subject({ name: '<u>"a".png' });
  const html = await htmlReport(measurement, { photo: { ...photo, shot: { ...photo.shot, exif: { model: "<u>M" } } } });
  ok(!html.includes("<u>") && html.includes("&#60;u&#62;M") && html.includes("&#60;u&#62;&#34;a"));
});

Deno.test("the stage writes the report and its plots, and gives the position only when asked", async () => {
  const pipeline = `version: 1
stages:
  - load: { path: disc.png, distance: 1e8, focal_px: 10000, latitude: 51.47791, longitude: 12.34567 }
  - detect: {}
  - fit: { body: unknown }
  - uncertainty: {}
  - report: { html: private.html, plots: plots }
  - report: { html: placed.html, gps: true }
`;
  using folder = scratch({ "disc.png": await discImage().png().toBuffer(), "report.yaml": pipeline });
  const { code, stderr } = await biruni(["run", "report.yaml"], { cwd: folder.dir });
  equal(code, 0, stderr);
  deepEqual(
    folder.list("plots"),
    ["budget", "full-limb", "geometry", "overlay", "residuals", "strip", "topography"].map((name) => `${name}.svg`),
  );
  ok(!/51\.477|12\.345/.test(folder.read("private.html")));
  match(folder.read("placed.html"), /51\.47791°, 12\.34567°/);
});

Deno.test("the report of a solved altitude says that the radius was known", async () => {
  const { fit } = await subject();
  const solved = fitLimb(fit.limb, { body: "unknown", solve: "altitude", knownRadiusM: { value: 6e6 } });
  const html = await htmlReport(measurementOf(solved), { fit: solved });
  match(html, /Altitude 400 km.*The radius is taken as known/s);
  ok(!/NaN|undefined|null/.test(html));
});

Deno.test("the report of a joint fit lists its photos, and draws no one altitude", async () => {
  const [{ fit }, other] = await Promise.all([subject(), subject({ name: "<b>.png", rollRad: 0.2 })]);
  const html = await htmlReport(
    jointMeasurementOf([fit, other.fit, fitLimb({ ...fit.limb, points: [] }, { body: "unknown" })]),
  );
  match(html, /2 photos together.*&#60;b&#62;\.png<\/th><td>used.*left out<\/td><td>no limb/s);
  ok(!/NaN|undefined|null|The geometry/.test(html));
});
