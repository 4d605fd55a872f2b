import { deepEqual, equal, ok } from "node:assert/strict";
import { yaml } from "../../lib/deps/yaml.ts";
import { findFiles } from "../../lib/io/find_files.ts";
import { MAX_ALIASES } from "../../lib/pipeline/yaml/limits.ts";
import { ROOT } from "../support/prerequisites.ts";
import { biruni } from "../support/processes.ts";

// A computed name keeps the validator out of deno.lock, all of which a user downloads.
const { Ajv } = await import(["npm:ajv", "8.17.1"].join("@"));
const schema = JSON.parse((await biruni(["schema"])).stdout);
const validate = new Ajv({ strictTypes: false, strictTuples: false, validateFormats: false }).compile(schema);

Deno.test("every example pipeline fits the JSON Schema", () => {
  const files = findFiles("pipelines", { baseDir: ROOT, extensions: ["yaml"], recursive: true });
  ok(files.length > 10);
  for (const file of files) {
    validate(yaml.parse(Deno.readTextFileSync(ROOT + file), { merge: true, maxAliasCount: MAX_ALIASES }));
    deepEqual(validate.errors, null, `${file}: ${JSON.stringify(validate.errors)}`);
  }
});

Deno.test("the JSON Schema allows references and wiring, and catches slips", () => {
  const entries = {
    "detect": true,
    "detect:": true,
    "./mine.ts: { any: 1 }": true,
    'smooth: { window: "${n}", from: raw, matrix: { n: [3] } }': true,
    "load: { path: [a.jpg, b.jpg], recursive: true }": true,
    "detcet": false,
    "load: {}": false,
    "detect: { method: gradiant }": false,
    "smooth: { widow: 3 }": false,
    "smooth: { window: wide }": false,
  };
  for (const [entry, isSound] of Object.entries(entries)) {
    equal(validate(yaml.parse(`stages:\n- ${entry}`)), isSound, entry);
  }
});
