import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { yaml } from "../../lib/deps/yaml.ts";
import { distinctStems } from "../../lib/io/distinct_stems.ts";
import { seededRandom } from "../../lib/numeric/random.ts";
import { canonicalJson, decodeValue, encodeValue } from "../../lib/pipeline/encoding.ts";
import { keyOf } from "../../lib/pipeline/keys.ts";
import { shareOf } from "../../lib/pipeline/shards.ts";
import { planText } from "../../lib/pipeline/yaml/plan.ts";
import { runSteps } from "../../mod.ts";
import { scratch } from "../support/processes.ts";
import { TOYS } from "../support/toy_stages.ts";

const LEAVES = [0, -0, 1, "1", NaN, Infinity, -Infinity, 5e-324, "", "NaN", "undefined", "\0", "\ud800é", true, null];
const KEYS = ["a", "b", "", "0", "\0", "\0\0", "__proto__", "text", "start"];
const pick = (random, choices) => choices[random.integer(choices.length)];
const several = (random, most, make) => Array.from({ length: random.integer(most + 1) }, make);

function anyValue(random, leaves, depth = 3) {
  const inner = () => anyValue(random, leaves, depth - 1), kind = random.integer(depth > 0 ? 3 : 1);
  if (kind === 0) return pick(random, leaves);
  return kind === 1
    ? several(random, 3, inner)
    : Object.fromEntries(several(random, 3, () => [pick(random, KEYS), inner()]));
}

function shuffled(random, value) {
  if (Array.isArray(value)) return value.map((part) => shuffled(random, part));
  if (value === null || typeof value !== "object") return value;
  const fields = Object.entries(value).map(([key, part]) => [key, shuffled(random, part), random.uniform()]);
  return Object.fromEntries(fields.sort((a, b) => a[2] - b[2]));
}

Deno.test("any plain value is decoded as it was encoded", () => {
  const random = seededRandom(1);
  const arrays = [Uint8Array, Int16Array, Float32Array, Float64Array].flatMap((
    Kind,
  ) => [new Kind(0), Kind.of(1, -2, 3).subarray(1)]);
  for (let trial = 0; trial < 2000; trial++) {
    const value = anyValue(random, [...LEAVES, undefined, ...arrays]);
    deepEqual(decodeValue(encodeValue(value)), value);
  }
});

Deno.test("options have one key if they are equal, in any order, and otherwise never", async () => {
  const random = seededRandom(2), seen = new Map();
  const keyFor = (options) => keyOf({ code: "", options, files: {}, inputs: {}, failures: [] });
  for (let trial = 0; trial < 2000; trial++) {
    const options = anyValue(random, LEAVES, 2), key = await keyFor(options);
    equal(await keyFor(shuffled(random, options)), key);
    ok(!seen.has(key) || isDeepStrictEqual(seen.get(key), options), JSON.stringify(options));
    seen.set(key, options);
  }
  ok(seen.size > 500);
  for (const value of [new Map([[1, 2]]), /a/, () => 1]) throws(() => canonicalJson({ value }), /must be plain data/);
});

Deno.test("through any series of edits, a cached run gives what arithmetic does", async () => {
  using folder = scratch();
  const random = seededRandom(3), state = { a: 1, b: 1, by: 1, squared: 0, swapped: 0 };
  let hits = 0;
  for (let trial = 0; trial < 60; trial++) {
    state[pick(random, Object.keys(state))] = random.integer(2) * (1 + random.integer(2));
    const { a, b, by, squared, swapped } = state;
    folder.write("a.txt", String(a));
    folder.write("b.txt", String(b));
    const stages = [
      { read: { path: "a.txt" }, id: "a" },
      { scale: { by, mode: squared ? "squared" : "linear" } },
      { read: { path: "b.txt" }, id: "b" },
      { subtract: { from: swapped ? ["b", "scale"] : ["scale", "b"] } },
      "total",
    ];
    const text = yaml.stringify(shuffled(random, { stages }));
    const { targets, baseDir } = await planText(text, folder.path("p.yaml"), { registry: TOYS });
    const run = await runSteps(targets, { baseDir, cacheDir: folder.path("cache") });
    equal(run.results[0].value.sum, 0 + (swapped ? -1 : 1) * (by * a ** (squared ? 2 : 1) - b));
    hits += run.stages.at(-1).state === "cached";
  }
  ok(hits > 10 && hits < 50);
});

const SOUND = {
  version: 1,
  params: { by: 2 },
  matrix: { n: [1, 2] },
  stages: [
    { constant: { value: "${i}" }, id: "c", for_each: { i: { count: 2 } } },
    { read: { path: "a.txt", recursive: true } },
    { scale: { by: "${by}", from: { number: "c" } } },
    { total: { label: "${n}", file: "out-${n}" }, from: ["scale", "read"] },
  ],
};

/** Reading a text gives a plan, or an error with a place. Says which. */
async function isPlanned(text, folder) {
  try {
    return Boolean(await planText(text, folder.path("p.yaml"), { registry: TOYS }));
  } catch (error) {
    equal(error.name, "InputError", `${error.stack}\n${text}`);
    match(error.message, /p\.yaml:\d+:\d+: /);
    return false;
  }
}

Deno.test("a pipeline with any slip of typing is read, or refused with a place", async () => {
  using folder = scratch();
  const random = seededRandom(4), outcomes = new Set();
  const slips = [
    ..."\n\t :-,[]{}&*!|>'\"#%@`?$.\\",
    "",
    "<<: ",
    "${",
    "!!binary ",
    "!!set ",
    "*/",
    "---\n",
    "&a ",
    "*a ",
  ];
  for (let trial = 0; trial < 600; trial++) {
    let text = yaml.stringify(SOUND, { collectionStyle: trial % 2 ? "flow" : "block" });
    for (let slip = 0; slip <= trial % 3; slip++) {
      const at = random.integer(text.length);
      text = text.slice(0, at) + pick(random, slips) + text.slice(at + random.integer(3));
    }
    outcomes.add(await isPlanned(text, folder));
  }
  equal(outcomes.size, 2);
});

Deno.test("a pipeline with any value in any place is read, or refused with a place", async () => {
  using folder = scratch();
  const random = seededRandom(5), outcomes = new Set();
  const leaves = [...LEAVES, -1, "${n}", "${params}", "${constructor}", "${n.x}", "c", "total", "*", { toString: 1 }];
  const replaced = (value) => {
    const key = typeof value === "object" && pick(random, Object.keys(value));
    if (key === false || (value !== SOUND && random.uniform() < 0.25)) return anyValue(random, leaves, 2);
    return Array.isArray(value) ? value.with(key, replaced(value[key])) : { ...value, [key]: replaced(value[key]) };
  };
  for (let trial = 0; trial < 1000; trial++) outcomes.add(await isPlanned(yaml.stringify(replaced(SOUND)), folder));
  equal(outcomes.size, 2);
});

Deno.test("shards hold each item once, in order, and no two paths get one stem", () => {
  const random = seededRandom(6);
  for (let trial = 0; trial < 300; trial++) {
    const paths = several(
      random,
      12,
      () => several(random, 4, () => pick(random, ["a", "A", "/", "-", "1", ".jpg"])).join(""),
    );
    const count = 1 + random.integer(15);
    deepEqual(Array.from({ length: count }, (_, index) => shareOf(paths, { index: index + 1, count })).flat(), paths);
    equal(new Set(distinctStems(paths).map((stem) => stem.toLowerCase())).size, paths.length);
  }
});
