import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { sharp } from "../../lib/deps/sharp.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { ellipsoidOf } from "../../lib/shape/ellipsoid_result.ts";
import { parseViews } from "../../lib/shape/views_table.ts";
import { near } from "../support/assertions.ts";
import { biruni, scratch } from "../support/processes.ts";
import { fitOf, viewsOfMoon } from "./support.ts";

const fitted = (views) =>
  Promise.all(views.map(async ({ photo, scene: _, ...aspect }) => ({ ...aspect, fit: await fitOf(photo) })));

Deno.test("a table of views gives three axes, by the command and by a pipeline, and one lost picture costs only itself", async () => {
  const { axesM, views } = viewsOfMoon(seededRandom(3), {
    places: [[0, 10], [10, 100], [70, 200], [-35, 45]],
    radiusPx: [70, 90],
  });
  using folder = scratch({
    "p.yaml": `version: 1
for_each: { row: { rows: views.csv } }
stages:
  - load: { path: "\${row.file}", distance: "\${row.distance}", focal_px: 1e5+-0.1% }
  - detect: { body: unknown }
  - fit: { body: unknown }
  - ellipsoid: { views: views.csv, json: axes.json }
`,
  });
  const rows = ["file,lat,lon,pole_angle,distance"];
  for (const { photo: { raster: { data, ...raw }, shot }, latDeg, lonDeg, poleDeg, scene } of views) {
    await sharp(data, { raw }).png().toFile(folder.path(shot.name));
    rows.push([shot.name, latDeg, lonDeg, poleDeg, `${scene.distanceM}+-0.1%`].join());
  }
  folder.write("views.csv", rows.join("\n"));
  folder.write("more.csv", [...rows, "lost.png,0,0,0,1e8"].join("\n"));
  const { code, stdout } = await biruni(["ellipsoid", "more.csv", "--focal-px=1e5+-0.1%", "--json"], {
    cwd: folder.dir,
  });
  const found = JSON.parse(stdout);
  [found.a, found.b, found.c].forEach(({ value_m, sigma_m }, k) => {
    near(value_m, axesM[k], 3 * sigma_m);
    ok(sigma_m < 0.01 * value_m);
    near(found.covariance_m2[k][k] / sigma_m ** 2, 1, 1e-9);
  });
  equal(code, 2);
  match(found.warnings.join(), /left out: lost.png does not exist/);
  equal((await biruni(["run", "p.yaml"], { cwd: folder.dir })).code, 0);
  deepEqual(JSON.parse(folder.read("axes.json")).a, found.a);

  const mirrored = (await fitted(views)).map((view, i) => i === 3 ? { ...view, poleDeg: view.poleDeg + 90 } : view);
  match(ellipsoidOf(mirrored).warnings.join(), /3.png fits this ellipsoid far worse/);
});

Deno.test("an axis that points at every camera is called free", async () => {
  const { axesM, views } = viewsOfMoon(seededRandom(4), { places: [[0, 90], [0, 270]], radiusPx: [70, 90] });
  const { status, a, b, mean_radius, covariance_m2, warnings } = ellipsoidOf(await fitted(views));
  deepEqual([status, b.value_m, mean_radius.value_m, covariance_m2[0][1]], ["unconstrained", null, null, null]);
  near(a.value_m, axesM[0], 3 * a.sigma_m);
  match(warnings.at(-1), /leave the axis b free\. Add one/);
});

Deno.test("a table of views is read as people save it, or refused at its line", () => {
  deepEqual(parseViews("Mimas\nFile;Lat (deg);West lon;Pole angle;Distance\na.png;-1,5;90;12°;1 234,5 km\n", "v"), [
    { file: "a.png", line: 3, latDeg: -1.5, lonDeg: -90, poleDeg: 12, others: { distance: "1234.5 km" } },
  ]);
  for (
    const [rows, message] of [
      ["a.png,95,0,0", /v:2: 95 is no latitude/],
      ["a.png,5,,0", /v:2: in "lon"/],
      ["a.png,5,0,0\na.png,5,0,0", /v:3: a.png is listed twice/],
    ]
  ) throws(() => parseViews(`file,lat,lon,pole_angle\n${rows}\n`, "v"), message);
  throws(() => parseViews("file,lat,lon\na,1,2\n", "v"), /no column "pole_angle"/);
});
