import { deepEqual, equal, notEqual, ok } from "node:assert/strict";
import { median } from "../../lib/numeric/statistics.ts";
import { measure } from "../../mod.ts";
import { holds, near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";

const manifest = (folder) => JSON.parse(Deno.readTextFileSync(shared(`${folder}/manifest.json`)));

async function* photos(grade) {
  for (const { file, body, facts, true_radius_m } of manifest("photos").filter((photo) => photo.grade === grade)) {
    const options = { body, altitude: facts.altitude, distance: facts.distance, focal_px: facts["focal-px"] };
    yield { ...await measure(shared(`photos/${file}`), options, { cacheDir: false }), file, truthM: true_radius_m };
  }
}

async function* scenes(kind) {
  for (const scene of manifest("scenes").filter((listed) => listed.kind === kind)) {
    const facts = { altitude: `${scene.altitude_m}+-0`, focal_px: `${scene.focal_px}+-0`, lens: "ideal" };
    const options = { ...facts, body: scene.body, atmosphere: scene.atmosphere === "none" ? "none" : "auto" };
    yield { ...await measure(shared(`scenes/${scene.file}`), options, { cacheDir: false }), truthM: scene.radius_m };
  }
}

testNeeding("shared", "clear photos are within 5%, with a median of 1.5%, and inside their intervals", async () => {
  const errors = [];
  for await (const { file, status, radius_m, interval95_m, truthM } of photos("clear")) {
    equal(status, "ok", file);
    near(radius_m / truthM, 1, /(europa|ganymede)_disc/.test(file) ? 0.005 : 0.05, file);
    ok(holds(interval95_m, truthM), file);
    errors.push(Math.abs(radius_m / truthM - 1));
  }
  ok(median(errors) <= 0.015);
});

testNeeding("shared", "photos with no measurable curvature are never ok", async () => {
  for await (const { file, status } of photos("none")) notEqual(status, "ok", file);
});

for (const [kind, tolerance] of [["airless", 0.003], ["disc", 0.003], ["window", 0.03]]) {
  testNeeding("shared", `${kind} scenes are within ${100 * tolerance}%`, async () => {
    for await (const { file, radius_m, truthM } of scenes(kind)) near(radius_m / truthM, 1, tolerance, file);
  });
}

testNeeding("shared", "blank scenes have no limb", async () => {
  for await (const { file, status } of scenes("blank")) equal(status, "no-limb", file);
});

testNeeding(
  "shared",
  "soft photos have a limb, hold the truth, and from orbit span less than a factor of 1.6",
  async () => {
    const results = await Array.fromAsync(photos("soft"));
    deepEqual(results.filter(({ status }) => status === "no-limb"), []);
    ok(results.filter(({ interval95_m, truthM }) => holds(interval95_m, truthM)).length >= results.length - 1);
    const fromOrbit = results.filter(({ altitude_m }) => altitude_m > 100_000);
    ok(median(fromOrbit.map(({ interval95_m: [low, high] }) => (high ?? Infinity) / low)) < 1.6);
  },
);

testNeeding("shared", "hostile photos are refused or covered", async () => {
  for await (const { file, interval95_m, truthM } of photos("hostile")) {
    ok(!interval95_m || holds(interval95_m, truthM), file);
  }
});

for (const [kind, tolerance, halfWidth] of [["orbit", 0.02, 0.06], ["balloon", 0.25, 0.7]]) {
  testNeeding("shared", `hazy ${kind} scenes are within ${100 * tolerance}% and inside a narrow interval`, async () => {
    for await (const { file, radius_m, interval95_m, truthM } of scenes(kind)) {
      near(radius_m / truthM, 1, tolerance, file);
      ok(holds(interval95_m, truthM) && interval95_m[1] - interval95_m[0] <= 2 * halfWidth * radius_m, file);
    }
  });
}

testNeeding("shared", "the altitude of a balloon is recovered from above the haze", async () => {
  for (const scene of manifest("scenes").filter(({ kind }) => kind === "balloon")) {
    const options = { solve: "altitude", radius: scene.radius_m, focal_px: `${scene.focal_px}+-0`, lens: "ideal" };
    const { status, altitude_interval95_m } = await measure(shared(`scenes/${scene.file}`), options, {
      cacheDir: false,
    });
    equal(status, "ok", scene.file);
    ok(holds(altitude_interval95_m, scene.altitude_m), scene.file);
  }
});
