import { deepEqual, doesNotMatch, equal, match, ok } from "node:assert/strict";
import { yaml } from "../../lib/deps/yaml.ts";
import { parseQuantity } from "../../lib/io/quantity.ts";
import { sampleScene } from "../../lib/scene/sampler/sample.ts";
import { SCENE_CLASS_NAMES } from "../../lib/scene/sampler/classes.ts";
import { SUITES } from "../../lib/validation/suites.ts";
import { MAX_ALIASES } from "../../lib/pipeline/yaml/limits.ts";
import { near } from "../support/assertions.ts";
import { ROOT, shared, testNeeding } from "../support/prerequisites.ts";
import { biruni, deno, scratch, serveFolder } from "../support/processes.ts";

const suite = (name) =>
  yaml.parse(Deno.readTextFileSync(`${ROOT}pipelines/validate/${name}.yaml`), {
    merge: true,
    maxAliasCount: MAX_ALIASES,
  });
const ONE_DISC = ["--set", "each=1", "--set", "classes=[{name: disc, body: unknown, atmosphere: none}]"];

Deno.test("every suite in the folder is listed, and a wrong name gets a suggestion", async () => {
  const files = [...Deno.readDirSync(`${ROOT}pipelines/validate`)].filter(({ isFile }) => isFile);
  deepEqual(files.map(({ name }) => name).sort(), Object.keys(SUITES).map((name) => `${name}.yaml`).sort());
  match((await biruni(["validate", "--list"])).stdout, /scenes .*\n +photos/);
  const { code, stderr } = await biruni(["validate", "scene"]);
  equal(code, 2);
  match(stderr, /Did you mean "scenes"/);
});

Deno.test("the scenes suite has at least 300 scenes, of every class, each fitted as the body that it is told", () => {
  const { each, classes } = suite("scenes").params;
  ok(each * classes.length >= 300);
  const told = SCENE_CLASS_NAMES.map((name) => ({ name, ...sampleScene(0, { sceneClass: name }).told }));
  deepEqual(classes, told.map(({ name, body, atmosphere }) => ({ name, body, atmosphere })));
});

Deno.test("validate runs a suite from a URL, and exits with 1 when it misses a threshold", async () => {
  await using server = serveFolder(ROOT);
  using folder = scratch();
  const command = ["run", "-qA", "--no-config", `${server.url}/mod.ts`, "validate", "scenes", "--json", "--no-cache"];
  const { code, stdout, stderr } = await deno([...command, ...ONE_DISC], { cwd: folder.dir });
  equal(code, 1, stderr);
  const { status, verdicts: [{ checks, provenance }] } = JSON.parse(stdout);
  deepEqual([status, checks[0]], ["failed", { name: "results", value: 1, atLeast: 300 }]);
  equal(provenance.steps[0].options.class, "disc");
});

Deno.test("run prints only the verdict of a suite, and exits by it", async () => {
  using folder = scratch({
    "mine.yaml": `
      params: { limit: 3 }
      stages:
        - simulate: { radius: 2000 km, altitude: 300 km, width: 480, height: 360, focal_px: 400 }
        - detect
        - fit: { body: unknown }
        - uncertainty
        - score: { radius: 2000 km }
        - judge: { checks: [{ figure: worst_error_percent, at_most: "\${limit}" }] }`,
  });
  const passed = await biruni(["run", "mine.yaml"], { cwd: folder.dir });
  equal(passed.code, 0, passed.stderr);
  match(passed.stdout, /^Measurements against the truth: passed/);
  doesNotMatch(passed.stdout, /error budget/);
  equal((await biruni(["run", "mine.yaml", "--set", "limit=0"], { cwd: folder.dir })).code, 1);
});

testNeeding("shared", "the photos suite has the facts and grades of the reference photos", () => {
  const manifest = ["photos", "field", "passengers"].flatMap((folder) =>
    JSON.parse(Deno.readTextFileSync(shared(`${folder}/manifest.json`)))
      .map((photo) => ({ ...photo, file: `${folder}/${photo.file}` }))
  );
  const rows = suite("photos").for_each.photo;
  equal(rows.length, manifest.length);
  for (const { file, grade, body, true_radius_m, facts, horizon } of manifest) {
    const row = rows.find((listed) => listed.file === file);
    deepEqual([row.tags[0], row.body], [grade, body]);
    if (horizon !== undefined) deepEqual(horizon ? row.horizon[0] : row.horizon, horizon ?? "hidden");
    for (const [flag, text] of Object.entries({ ...facts, radius: true_radius_m })) {
      if (flag === "camera") {
        equal(row.camera, text);
        continue;
      }
      const kind = { "focal-px": "pixels", "field-of-view": "angle" }[flag] ?? "length";
      const listed = parseQuantity(row[flag.replaceAll("-", "_")], kind), expected = parseQuantity(text, kind);
      near(listed.value, expected.value, 1e-3, `${file} ${flag}`);
      near(listed.sigma ?? 0, expected.sigma ?? 0, 1e-3, `${file} ${flag}`);
    }
  }
});
