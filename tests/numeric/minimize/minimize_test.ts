import { deepEqual, equal, notDeepEqual, ok, rejects, throws } from "node:assert/strict";
import { minimize, minimizeInWorkers, PRESETS } from "../../../lib/numeric/minimize/mod.ts";
import { near } from "../../support/assertions.ts";
import { ROOT } from "../../support/prerequisites.ts";
import { deno, scratch, serveFolder } from "../../support/processes.ts";
import { FUNCTIONS } from "./functions.ts";

const GLOBAL = ["differential-evolution", "dual-annealing", "basin-hopping", "shgo"], ALL = [...GLOBAL, "l-bfgs-b"];
const { eggholder, ...STANDARD } = FUNCTIONS, { rosenbrock, rastrigin } = FUNCTIONS;
const portable = (name) => ({ module: import.meta.resolve("./functions.ts"), name: "functionNamed", data: name });

for (const minimizer of GLOBAL) {
  Deno.test(`${minimizer} finds the published minimum of six standard functions`, () => {
    for (const [name, { of, bounds, least }] of Object.entries(STANDARD)) {
      for (const seed of [1, 2]) near(minimize(of, bounds, { minimizer, seed }).value, least, 1e-4, name);
    }
  });
}

Deno.test("annealing and SHGO find the minimum of the eggholder, on its wall", () => {
  for (const minimizer of ["dual-annealing", "shgo"]) {
    const { x } = minimize(eggholder.of, eggholder.bounds, { minimizer });
    near(Math.hypot(x[0] - 512, x[1] - 404.2319), 0, 1e-2, minimizer);
  }
});

Deno.test("L-BFGS-B follows Rosenbrock's valley, and stops on a bound that cuts it", () => {
  const free = minimize(rosenbrock.of, [[-2, 2], [-2, 2]], { minimizer: "l-bfgs-b", start: [-1.2, 1] });
  near(Math.hypot(free.x[0] - 1, free.x[1] - 1), 0, 1e-6);
  ok(free.stop === "converged" && free.iterations < 60);
  const { x } = minimize(rosenbrock.of, [[-2, 0.5], [-2, 2]], { minimizer: "l-bfgs-b", start: [-1.2, 1] });
  equal(x[0], 0.5);
  near(x[1], 0.25, 1e-6);
  for (const { of, bounds, least } of [FUNCTIONS.branin, FUNCTIONS.camel]) {
    near(minimize(of, bounds, { minimizer: "l-bfgs-b" }).value, least, 1e-5);
  }
});

Deno.test("SHGO lists the three minima of Branin's function", () => {
  const { population } = minimize(FUNCTIONS.branin.of, FUNCTIONS.branin.bounds, { minimizer: "shgo" });
  deepEqual(population.map(({ x }) => x[0].toFixed(2)).sort(), ["-3.14", "3.14", "9.42"]);
});

Deno.test("every minimiser keeps within its bounds, holds a fixed parameter and steps round NaN", () => {
  const holed = ([a, fixed, b]) => {
    ok(a >= -1 && a <= 3 && fixed === 7 && b >= 0 && b <= 1);
    return a < 0 ? NaN : (a - 2) ** 2 + (b + 1) ** 2;
  };
  for (const minimizer of ALL) {
    for (const preset of ["fast", "scipy-default"]) {
      near(minimize(holed, [[-1, 3], [7, 7], [0, 1]], { minimizer, preset }).value, 1, 1e-8, minimizer);
    }
  }
});

Deno.test("each says why it stopped", () => {
  for (const minimizer of ALL) {
    const cut = minimize(rosenbrock.of, rosenbrock.bounds, { minimizer, maxIterations: 1 });
    deepEqual([cut.stop, cut.iterations], ["max-iterations", 1]);
    equal(minimize(() => NaN, [[0, 1]], { minimizer, preset: "fast" }).stop, "not-finite");
  }
});

Deno.test("a seed fixes a search, and harder presets search longer", () => {
  const search = (options) => minimize(rastrigin.of, rastrigin.bounds, options);
  for (const minimizer of GLOBAL.slice(0, 3)) {
    deepEqual(search({ minimizer, seed: 5 }), search({ minimizer, seed: 5 }));
    notDeepEqual(search({ minimizer, seed: 5 }), search({ minimizer, seed: 6 }));
  }
  const work = Object.keys(PRESETS).slice(0, 4).map((preset) => search({ preset }).evaluations);
  deepEqual(work, work.toSorted((a, b) => a - b));
});

Deno.test("workers give the result of one thread, to the last bit", async () => {
  for (const minimizer of ["differential-evolution", "shgo"]) {
    const shared = await minimizeInWorkers(portable("rastrigin"), rastrigin.bounds, { minimizer, workers: 3 });
    deepEqual(shared, minimize(rastrigin.of, rastrigin.bounds, { minimizer }));
  }
});

Deno.test("workers run when the library is loaded from a URL", async () => {
  await using server = serveFolder(ROOT);
  using folder = scratch({
    "main.ts": `import { minimizeInWorkers } from "${server.url}/lib/numeric/minimize/mod.ts";
      const objective = { module: "${server.url}/tests/numeric/minimize/functions.ts", name: "functionNamed", data: "camel" };
      console.log((await minimizeInWorkers(objective, [[-3, 3], [-2, 2]], { workers: 2 })).value);`,
  });
  const { stdout } = await deno(["run", "-qA", "main.ts"], { cwd: folder.dir, env: { DENO_DIR: folder.path("deno") } });
  near(Number(stdout), FUNCTIONS.camel.least, 1e-5);
});

Deno.test("bad bounds and names are refused, and a worker's error is passed on", async () => {
  throws(() => minimize(rosenbrock.of, [[0, Infinity]]), /Parameter 0 has the bounds/);
  throws(() => minimize(rosenbrock.of, [[0, 1]], { minimizer: "basinhopping" }), /Did you mean "basin-hopping"/);
  throws(() => minimize(rosenbrock.of, [[0, 1]], { start: [] }), /does not fit 1 bounds/);
  const failing = { module: "data:text/javascript,export const f = () => () => { throw new Error('no') }", name: "f" };
  await rejects(minimizeInWorkers(failing, [[0, 1], [0, 1]], { workers: 2 }), /no/);
});
