import { deepEqual, ok } from "node:assert/strict";
import { ROOT, shared, testNeeding } from "../../support/prerequisites.ts";

const PAGES = ["planet-ruler", "planet-ruler-fits", "camera", "reports", "studio"];

testNeeding("shared", "the docs map every public function and class of Planet Ruler", () => {
  const specs = ["api", "modules"].map((name) => Deno.readTextFileSync(shared(`specs/planet-ruler-${name}.txt`)))
    .join();
  const docs = PAGES.map((page) => Deno.readTextFileSync(`${ROOT}docs/${page}.md`)).join();
  const names = new Set(specs.matchAll(/planet_ruler\.[a-z]+\.([A-Za-z]\w*)/g).map(([, name]) => name));
  ok(names.size > 90);
  deepEqual([...names].filter((name) => !new RegExp(`\`[^\`\\n]*\\b${name}\\b`).test(docs)), []);
});
