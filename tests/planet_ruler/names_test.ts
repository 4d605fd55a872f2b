import { deepEqual, ok } from "node:assert/strict";
import { ROOT, shared, testNeeding } from "../support/prerequisites.ts";

testNeeding("shared", "the docs map every public function and class of Planet Ruler", () => {
  const specs = ["api", "modules"].map((name) => Deno.readTextFileSync(shared(`specs/planet-ruler-${name}.txt`)))
    .join();
  const docs = Deno.readTextFileSync(`${ROOT}docs/names.md`);
  const names = new Set(specs.matchAll(/planet_ruler\.[a-z]+\.([A-Za-z]\w*)/g).map(([, name]) => name));
  ok(names.size > 90);
  deepEqual([...names].filter((name) => !new RegExp(`\`[^\`\\n]*\\b${name}\\b`).test(docs)), []);
});
