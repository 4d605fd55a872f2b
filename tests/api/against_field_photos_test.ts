import { deepEqual, ok } from "node:assert/strict";
import { measure } from "../../mod.ts";
import { holds, near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";

/** Where each horizon meets the left and right sides, and how far off it may be traced, in heights. Model-labelled. */
const HORIZONS = {
  "balloon/bristol-2014/IMG_2406.JPG": [0.44, 0.26, 0.05],
  "sea/sea_14cf3.jpg": [0.285, 0.287, 0.01],
  "sea/sea_f2d17.jpg": [0.822, 0.84, 0.035],
  "aircraft/air_a8b37.jpg": [0.22, 0.22, 0.1],
};

testNeeding("shared", "photos as people have them are traced on the horizon, and are not wrong", async () => {
  const photos = JSON.parse(Deno.readTextFileSync(shared("field/manifest.json")));
  const wrong = [], horizons = [];
  for (const { file, kind, grade, body, facts, true_radius_m: truthM } of photos) {
    // JPEG 2000 needs a download, and has a test of its own.
    if (file.endsWith(".jp2")) continue;
    const options = Object.fromEntries(Object.entries(facts).map(([flag, text]) => [flag.replaceAll("-", "_"), text]));
    const result = await measure(shared(`field/${file}`), { ...options, body }, { cacheDir: false });
    const { status, interval95_m, limb, width, height } = result;
    if ((interval95_m && !holds(interval95_m, truthM)) || (status === "ok" && /none|flat/.test(grade))) {
      wrong.push(file);
    }
    if (/soft|flat/.test(grade)) horizons.push(limb.length > 0);
    if (grade === "clear") near(result.radius_m / truthM, 1, 0.05, file);
    // The airport's apron has a skyline of hills.
    if (kind === "no-planet" && !file.includes("apron")) deepEqual([file, status], [file, "no-limb"]);
    if (!HORIZONS[file]) continue;
    const [left, right, tolerance] = HORIZONS[file];
    ok(limb.length > 20, file);
    for (const [x, y] of limb) near(y / height, left + (right - left) * x / width, tolerance, file);
  }
  deepEqual(wrong, []);
  ok(horizons.filter(Boolean).length >= 0.9 * horizons.length);
});
