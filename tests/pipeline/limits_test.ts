import { equal, match, rejects } from "node:assert/strict";
import { planFile, planText } from "../../lib/pipeline/yaml/plan.ts";
import { runSteps, step } from "../../mod.ts";
import { scratch } from "../support/processes.ts";
import { read, TOYS } from "../support/toy_stages.ts";

const ONE = "stages:\n  - constant: { value: 1 }\n";
const times = (count, text, separator = "") => Array.from({ length: count }, (_, index) => text(index)).join(separator);
const tower = (level) =>
  `params:\n  a0: &a0 { k: 1 }\n${times(25, (n) => `  a${n + 1}: &a${n + 1} ${level(`*a${n}`)}\n`)}`;

const EXCESSES = {
  "33 levels": [`params: ${"[".repeat(32)}${"]".repeat(32)}`, /more than 32 levels/],
  "20,000 levels": [`params: ${"[".repeat(2e4)}${"]".repeat(2e4)}`, /more than 32 levels/],
  "a value that holds itself": ["params: &p { p: *p }", /holds itself/],
  "1,001 aliases": [`params: { a: &a 1, b: [${"*a,".repeat(1001)}] }`, /more than 1000 aliases/],
  "aliases of aliases": [tower((alias) => `[${times(9, () => alias, ", ")}]`), /aliases cannot be expanded/],
  "merges of merges": [tower((alias) => `{ <<: [${times(9, () => alias, ", ")}] }`), /aliases cannot be expanded/],
  "many copies of a long list": [
    `params: { a: &a [${"1,".repeat(2000)}], b: [${"*a,".repeat(600)}] }`,
    /1000000 values/,
  ],
  "a repeated key among 20,000": [
    `params:\n${times(2e4, (n) => `  k${n}: 1\n`)}  k7: 2`,
    /:20002:3: "k7" is given twice/,
  ],
  "1,001 stages": [ONE + "  - scale\n".repeat(1000), /1001 stages, over the limit of 1000/],
  "a count of a billion": [`for_each: { i: { count: 1e9 } }\n${ONE}`, /up to 100000/],
  "a matrix of 10^10": [`${ONE}    for_each: { i: { count: 1e5 }, j: { count: 1e5 } }`, /10000000000 items, over/],
  "1,100,000 steps": [`${ONE}    for_each: { i: { count: 1e5 } }\n${"  - scale\n".repeat(10)}`, /1100000 steps, over/],
};

for (const [excess, [text, message]] of Object.entries(EXCESSES)) {
  Deno.test(`a pipeline with ${excess} is refused`, async () => {
    await rejects(planText(text, "p.yaml", { registry: TOYS }), { name: "InputError", message });
  });
}

Deno.test("a pipeline just within the limits is read", async () => {
  const text = `params: { a: &a 1, b: [${"*a,".repeat(900)}], c: ${"[".repeat(30)}${"]".repeat(30)} }\n`;
  equal((await planText(text + ONE + "  - scale\n".repeat(999), "p.yaml", { registry: TOYS })).targets.length, 1);
});

Deno.test("a pipeline file over 1 MiB, and an input of 2 GiB, are refused unread", async () => {
  using folder = scratch({ "p.yaml": `${ONE}#${" ".repeat(1 << 20)}`, "huge.txt": "" });
  await rejects(planFile(folder.path("p.yaml"), { registry: TOYS }), /over the limit of 1048576/);
  Deno.truncateSync(folder.path("huge.txt"), 2 ** 31);
  const { failures } = await runSteps([step(read, {}, { options: { path: folder.path("huge.txt") } })], {
    cacheDir: false,
  });
  match(failures[0].message, /has 2147483648 bytes, over the limit/);
});
