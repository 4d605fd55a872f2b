import { deepEqual, match, rejects } from "node:assert/strict";
import { planText } from "../../lib/pipeline/yaml/plan.ts";
import { STAGES } from "../../lib/stages/registry.ts";
import { TOYS } from "../support/toy_stages.ts";

const ONE = "stages:\n  - constant: { value: 1 }\n";
const FAULTS = {
  "a mistyped stage": [`${ONE}  - scael: {}`, /^p\.yaml:3:5: "scael" is not a stage\. Did you mean "scale"\?$/],
  "a mistyped option": [
    `${ONE}  - scale: { bye: 2 }`,
    /^p\.yaml:3:14: scale\.bye is not an option\. Did you mean "by"\?$/,
  ],
  "a mistyped value": [`${ONE}  - scale: { mode: sqared }`, /^p\.yaml:3:14: scale\.mode "sqared" .* "squared"\?$/],
  "a value of the wrong type": [
    `${ONE}  - scale: { by: two }`,
    /^p\.yaml:3:14: scale\.by is "two", but must be a number/,
  ],
  "a missing option": ["stages:\n  - constant:", /^p\.yaml:2:5: constant\.value is missing/],
  "a missing input": ["stages:\n  - scale", /^p\.yaml:2:5: scale needs a Number/],
  "a wrong wiring": [
    `${ONE}  - probe: { at: 1, from: constant }`,
    /^p\.yaml:3:21: "constant" yields a Number, but probe takes one Pixels/,
  ],
  "an unknown id": [`${ONE}  - scale: { from: constent }`, /^p\.yaml:3:14: .*Did you mean "constant"/],
  "a cycle": [
    "stages:\n  - scale: { id: a, from: b }\n  - scale: { id: b, from: a }",
    /^p\.yaml:2:21: .*cycle \(a -> b -> a\)/,
  ],
  "an undefined param": [`${ONE}  - scale: { by: "\${n}" }`, /^p\.yaml:3:14: .*"n", which is not defined/],
  "an unquoted reference": [`${ONE}  - scale: { by: \${n} }`, /^p\.yaml:3:\d+: .*Put quotes round/],
  "a later version": [`version: 2\n${ONE}`, /^p\.yaml:1:1: version 2 is not known/],
  "the end of the comment": [
    `run: x /*\n${ONE}  - read: { path: "a/**/b" }\n# */`,
    /^p\.yaml:4:\d+: "\*\/" ends the comment/,
  ],
  "an output over an input": [
    "stages:\n  - read: { path: a }\n  - total: { file: a }",
    /^p\.yaml:3:5: total would write over/,
  ],
  "an empty file": ["", /^p\.yaml:1:1: this is not a pipeline/],
};

for (const [fault, [text, message]] of Object.entries(FAULTS)) {
  Deno.test(`${fault} is reported with its place`, async () => {
    await rejects(planText(text, "p.yaml", { registry: TOYS }), { name: "InputError", message });
  });
}

Deno.test("an optional input is not taken from the items of a gathering that the stage follows", async () => {
  const text = "stages: [load: { path: [a.jpg, b.jpg] }, detect, fit, joint, report: { html: all.html }]";
  const { targets } = await planText(text, "p.yaml", { registry: STAGES });
  deepEqual(targets.map(({ inputs }) => Object.keys(inputs)), [["measurements"]]);
});

Deno.test("a folder that is missing is reported as that, not as an undefined variable", async () => {
  const text = 'stages: [read: { path: absent, recursive: true }, total: { file: "${file.stem}.sum" }]';
  match((await planText(text, "p.yaml", { registry: TOYS })).missingFiles[0], /absent does not exist/);
});

Deno.test("a variable keeps its first zeros in a text, and is a number where one is needed", async () => {
  const text =
    'params: { n: 0012 }\nfor_each: { id: [617700169958293503] }\nstages:\n  - read: { path: "${n}-${id}" }\n  - constant: { value: "${n}" }';
  const { targets: steps } = await planText(text, "p.yaml", { registry: TOYS });
  deepEqual(steps.map(({ options }) => options.path ?? options.value), ["0012-617700169958293503", 12]);
});
