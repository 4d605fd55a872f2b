// Forty rendered sets of six views of a body of Mimas's proportions: how near its axes come, and how often they hold.
import { seededRandom } from "../../lib/numeric/random.ts";
import { median, rootMeanSquare } from "../../lib/numeric/statistics.ts";
import { ellipsoidOf } from "../../lib/shape/ellipsoid_result.ts";
import { outlineOf } from "../../lib/shape/shape.ts";
import { fitOf, viewsOfMoon } from "../shape/support.ts";
import { reportRatio } from "./compare.ts";

const SETS = Number(Deno.env.get("BIRUNI_TRIALS") ?? 40), FIRST_SEED = Number(Deno.env.get("BIRUNI_SEED") ?? 1000);
const axes = [], flattenings = [];

/** The flattening of an ellipsoid's outline from far away, by the eigenvalues of its projection. */
function trueFlattening(axesM, { latDeg, lonDeg }) {
  const [lat, lon] = [latDeg, lonDeg].map((deg) => deg * Math.PI / 180);
  const east = [-Math.sin(lon), Math.cos(lon), 0];
  const north = [-Math.sin(lat) * Math.cos(lon), -Math.sin(lat) * Math.sin(lon), Math.cos(lat)];
  const form = (u, v) => axesM.reduce((sum, axis, k) => sum + axis ** 2 * u[k] * v[k], 0);
  const middle = (form(east, east) + form(north, north)) / 2,
    half = Math.hypot(form(east, east) - middle, form(east, north));
  return 1 - Math.sqrt((middle - half) / (middle + half));
}

for (let seed = FIRST_SEED; seed < FIRST_SEED + SETS; seed++) {
  const { axesM, views } = viewsOfMoon(seededRandom(seed)), seen = [];
  for (const { photo, scene: _, ...aspect } of views) {
    const fit = await fitOf(photo), oval = outlineOf(fit);
    if (oval) flattenings.push({ error: oval.flattening - trueFlattening(axesM, aspect), sigma: oval.flatteningSigma });
    seen.push({ ...aspect, fit });
  }
  const { a, b, c, warnings } = ellipsoidOf(seen), found = [a, b, c];
  for (const warning of warnings) console.log(`seed ${seed}: ${warning}`);
  axes.push(
    axesM.map((metres, k) => ({
      error: Math.log(found[k].value_m / metres),
      sigma: found[k].sigma_m / found[k].value_m,
    })),
  );
}

const summary = (trials) => {
  const held = trials.filter(({ error, sigma }) => Math.abs(error) < 1.96 * sigma).length / trials.length;
  const percent = (share) => `${(100 * share).toFixed(2)}%`;
  const text =
    `${percent(held)} of ${trials.length} intervals hold; median half-width ${
      percent(1.96 * median(trials.map(({ sigma }) => sigma)))
    }, ` +
    `median error ${percent(median(trials.map(({ error }) => Math.abs(error))))}, bias ${
      percent(median(trials.map(({ error }) => error)))
    }, rms error ${rootMeanSquare(trials.map(({ error, sigma }) => error / sigma)).toFixed(2)} sigmas`;
  return { held, text };
};
for (const [k, name] of ["a", "b", "c"].entries()) {
  reportRatio(`axis ${name}, median error / 0.5%`, 100 * median(axes.map((set) => Math.abs(set[k].error))), 0.5, {
    atMost: 1,
    unit: "%",
  });
}
const { held, text } = summary(axes.flat());
console.log(`axes: ${text}\nflattening of one view: ${summary(flattenings).text}`);
if (held < 0.9 || held > 0.99) Deno.exitCode = 1;
