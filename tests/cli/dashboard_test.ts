import { deepEqual, equal, match, ok } from "node:assert/strict";
import { createDashboard } from "../../lib/cli/dashboard.ts";
import { fitInSteps } from "../../lib/fit/mod.ts";
import { exactLimb } from "../support/limbs.ts";

const events = [];
await fitInSteps(
  { limb: exactLimb({ radiusM: 3e6, altitudeM: 2e5, count: 30 }) },
  [{ method: "sagitta" }, { method: "arc", preset: "fast" }],
  { body: "unknown", bounds: { radius: [1e6, 2.9e6] }, onEvent: (event) => events.push(event) },
);

function shown(size, { item = "orbit.jpg", given = events } = {}) {
  const writes = [];
  let clockMs = 0;
  const dashboard = createDashboard({
    write: (text) => writes.push(text),
    size: () => size,
    nowMs: () => clockMs += 100,
  });
  for (const event of ["another stage's event", ...given]) dashboard.onEvent(event, { item });
  dashboard.finish();
  return writes;
}

const rowsOf = (frame) => frame.match(/[╭│╰].*[╮│╯]/g);

Deno.test("piped, the dashboard writes plain lines with the stages, warnings and hints", () => {
  const text = shown(undefined).join("");
  match(text, /^orbit.jpg: stage 1 of 2 \(sagitta\), solved: loss .*radius 3,000 km/);
  match(text, /stage 2 of 2 \(arc, l2, differential-evolution\), converged after \d+ iterations/);
  match(text, /warning: The radius ended on its bound[^]*hint: /);
  ok(!text.includes("\x1b"));
});

Deno.test("on a terminal it redraws one panel in place, within the screen", () => {
  for (const size of [{ columns: 100, rows: 40 }, { columns: 44, rows: 12 }]) {
    const frames = shown(size, { item: `${"long/".repeat(30)}\x1b[2J.jpg` });
    ok(frames.length > 5);
    frames.forEach((frame, i) => {
      const rows = rowsOf(frame);
      equal(new Set(rows.map((row) => row.length)).size, 1);
      ok(rows[0].length < size.columns && rows.length < size.rows && !frame.includes("\x1b[2J"));
      if (i > 0) ok(frame.startsWith(`\x1b[${rowsOf(frames[i - 1]).length}F`));
    });
    match(frames.at(-1), /radius +2,900 km/);
  }
});

Deno.test("with no search it says why there was nothing to show", () => {
  deepEqual(shown(undefined, { given: [] }).map((text) => text.slice(0, 13)), ["No search ran"]);
});
