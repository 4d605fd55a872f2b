// A failure names what the user can mend: their own stage, or the path as it was tried.
import { doesNotMatch, equal, match, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { runPipeline } from "../../mod.ts";
import { discImage } from "../support/discs.ts";
import { ROOT } from "../support/prerequisites.ts";
import { biruni, scratch } from "../support/processes.ts";

const PNG = await discImage().png().toBuffer();

/** A folder whose p.yaml runs a stage with the given member on its line 5. */
function withStage(member) {
  return scratch({
    "a.png": PNG,
    "mine.ts": `import { defineStage, LIMB, z } from "${pathToFileURL(`${ROOT}mod.ts`)}";
      export default defineStage({
        name: "mine", inputs: { limb: LIMB }, output: LIMB, options: z.object({}),

        ${member},
      });`,
    "p.yaml": "stages: [load: { path: a.png, distance: 1e8, focal_px: 10000 }, detect, ./mine.ts, fit, uncertainty]",
  });
}

Deno.test("a user's stage that returns the wrong thing is named with its line, and not the next one", async () => {
  const cases = [
    ["run() {}", /mine\.ts:5: mine must return a Limb, but it is undefined/],
    ["run: ({ limb }) => limb.points", /mine\.ts:5: mine must return a Limb, but it has no "shot"/],
    ["run: ({ limb }) => ({ ...limb, points: [[1, NaN]] })", /mine\.ts:5: .* "points" must be a list of finite/],
    ["run: ({ limb }) => ({ ...limb, shot: {} })", /mine\.ts:5: fit cannot work on what mine returned/],
    ["run: (_, __, context) => context.read('x')", /mine\.ts:5:\d+: mine reads x without listing it/],
  ];
  for (const [member, expected] of cases) {
    using folder = withStage(member);
    match((await runPipeline(folder.path("p.yaml"), { cacheDir: false })).failures[0].message, expected);
  }
});

Deno.test("a throw in a user's stage gives its place, on a worker and while the pipeline is read", async () => {
  const cases = [
    ["run: ({ limb }) => limb.none.length", ["--timeout=300"], /mine\.ts:5:\d+: Cannot read properties of undefined/],
    ["run() {}, reads: (options) => options.none.length", [], /^mine\.ts:5:\d+: Cannot read properties of undefined/],
  ];
  for (const [member, flags, expected] of cases) {
    using folder = withStage(member);
    const { code, stderr } = await biruni(["run", "p.yaml", ...flags], { cwd: folder.dir });
    equal(code, 1);
    match(stderr, expected);
    doesNotMatch(stderr, /Biruni/);
  }
});

Deno.test("the examples that need photos say what to bring, and where it was looked for", async () => {
  using folder = scratch();
  for (const [name, params] of Object.entries({ flight: ["photos", "track"], folder: ["photos"] })) {
    cpSync(`${ROOT}pipelines/${name}.yaml`, folder.path(`pipelines/${name}.yaml`));
    const { code, stderr } = await biruni(["run", `pipelines/${name}.yaml`], { cwd: folder.dir });
    equal(code, 2);
    ok(stderr.includes(`photos does not exist (looked for ${folder.path("pipelines/photos")})`), stderr);
    for (const param of params) {
      match(stderr, new RegExp(`${name}.yaml:\\d+:\\d+: bring your own ${param}.* --set ${param}=`));
    }
    doesNotMatch(stderr, /not defined/);
  }
});
