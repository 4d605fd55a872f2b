import { equal } from "node:assert/strict";
import process from "node:process";
import { median } from "../../lib/numeric/statistics.ts";
import { measure } from "../../mod.ts";
import { shared } from "../support/prerequisites.ts";
import { reportRatio } from "./compare.ts";

const BUDGET_CPU_S = 5;
const facts = { altitude: "18000km+-1000km", focal_px: "25288+-4%", body: "pluto" };

/** CPU seconds of a whole measurement: decoding, detecting, fitting and the interval. */
async function cpuSecondsOf(method) {
  const before = process.cpuUsage();
  const result = await measure(shared("photos/pluto-new-horizons.jpg"), { ...facts, method }, {
    cacheDir: false,
    jobs: 1,
  });
  equal(result.status, "ok");
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

const fieldS = [], coneS = [];
for (let turn = 0; turn < 3; turn++) {
  fieldS.push(await cpuSecondsOf("gradient-field"));
  coneS.push(await cpuSecondsOf("cone"));
}
reportRatio("gradient field of Pluto, slowest / budget", Math.max(...fieldS), BUDGET_CPU_S, {
  atMost: 1,
  unit: "CPU s",
});
console.log(`gradient field / default fit: ${(median(fieldS) / median(coneS)).toFixed(1)}`);
