// The density of the planet's dip. The planet is held at one dip after another, out into both tails, and the likelihood
// at each, with all else integrated out, is its density there.
import { cholesky, type Matrix } from "../../numeric/linear_system.ts";
import { sum } from "../../numeric/statistics.ts";
import { type BestFit, covariancesOf, priorDeviance, varianceOf } from "./best_fit.ts";
import { loaded } from "./likelihood.ts";
import type { View } from "./view.ts";

/** The fit with the planet held at one dip: the log of its density, and the Gaussian of the view's three facts. */
interface Stop {
  readonly tanDip: number;
  readonly logDensity: number;
  readonly mean: readonly number[];
  readonly root: Matrix;
}

/** A short stretch of dips. */
export interface Cell extends Stop {
  readonly width: number;
  readonly viewAt: (sigmas: ArrayLike<number>) => View;
}

/** The stops lie at 1.5 sinh(0.4 k) sigmas, until the chance that is left is about e^-9. Each gap has so many cells. */
const WALK = { scale: 1.5, rate: 0.4, fall: 9, most: 24, cells: 16 };

/** The density of a fit's dip, in cells whose chances add up to about `chance`. */
export function cellsOf(fit: BestFit, chance: number): Cell[] {
  const stops = walk(fit), { viewAt } = fit.likelihood.terms[fit.likelihood.reference], cells: Cell[] = [];
  for (let i = 1; i < stops.length; i++) {
    // A parabola through three stops is exact for a Gaussian. Those on either side of the gap are averaged.
    const [a, b] = [stops[i - 1], stops[i]], gap = b.tanDip - a.tanDip, slope = (b.logDensity - a.logDensity) / gap;
    const bends = [stops[i - 2], stops[i + 1]].filter(Boolean).map(({ tanDip, logDensity }) =>
      ((logDensity - a.logDensity) / (tanDip - a.tanDip) - slope) / (tanDip - b.tanDip)
    );
    for (let k = 0; k < WALK.cells; k++) {
      const part = (k + 0.5) / WALK.cells, tanDip = a.tanDip + part * gap;
      const logDensity = a.logDensity + part * gap * (slope - (1 - part) * gap * (sum(bends) / bends.length || 0));
      const mean = a.mean.map((value, j) => value + part * (b.mean[j] - value)), { root } = part < 0.5 ? a : b;
      cells.push({ tanDip, logDensity: logDensity + Math.log(chance), mean, root, width: gap / WALK.cells, viewAt });
    }
  }
  return cells;
}

/** Holds the planet at dips on both sides of its best, and leaves the solver as it was. */
function walk(fit: BestFit): Stop[] {
  const { likelihood, solver, values: best } = fit, { reference, hold } = likelihood;
  const sigma = Math.sqrt(varianceOf(fit, 0)), stops: Stop[] = [];
  for (const side of [1, -1]) {
    hold.weight = 1e8 / sigma ** 2;
    let values = best, peak = -Infinity;
    for (let k = side > 0 ? 0 : 1; k < WALK.most; k++) {
      const tanDip = likelihood.heldAt = best[0] + side * sigma * WALK.scale * Math.sinh(WALK.rate * k);
      const held = solver.solve(values.with(0, tanDip), "roughly");
      if (Number.isNaN(held.deviance)) break;
      const logDensity = (fit.deviance - fit.strayDeviance - held.deviance - priorDeviance(likelihood)) / 2;
      values = held.values;
      stops.push({ tanDip, logDensity, mean: likelihood.viewSigmasAt(reference, values), root: viewRootOf(fit) });
      // A hollow horizon's lower limit lies in the far tail, so the fall is counted from where the curved ones begin.
      const logMass = logDensity + Math.log(Math.cosh(WALK.rate * k));
      if (side < 0 || tanDip > 0) peak = Math.max(peak, logMass);
      if (logMass < peak - WALK.fall) break;
    }
    hold.weight = 0;
    solver.solve(best, side > 0 ? "roughly" : "finely");
  }
  return stops.sort((a, b) => a.tanDip - b.tanDip);
}

/** The root of the covariance of the reference frame's view. Many frames can tie its facts so closely that it has none. */
function viewRootOf(fit: BestFit): Matrix {
  const { view } = fit.likelihood.terms[fit.likelihood.reference];
  const covariance = view.map((loads) => covariancesOf(fit, loads)).map((column) =>
    view.map((loads) => loaded(loads, column))
  );
  return cholesky(covariance.map((row, i) => row.with(i, row[i] + 1e-6))) ??
    covariance.map((row, i) => row.map((value, j) => i === j ? Math.sqrt(Math.abs(value)) : 0));
}

/** The chance of a cell. */
export function massOf({ logDensity, width }: Cell): number {
  return Math.exp(logDensity) * width;
}

/** The places at which some rising shares of the cells' chance lie below. */
export function spreadOver(cells: readonly Cell[], shares: readonly number[]): { cell: Cell; tanDip: number }[] {
  const masses = cells.map(massOf), total = sum(masses);
  let i = 0, below = 0;
  return (total > 0 ? shares : []).map((share) => {
    while (i < cells.length - 1 && below + masses[i] < share * total) below += masses[i++];
    const cell = cells[i];
    return { cell, tanDip: cell.tanDip + cell.width * ((share * total - below) / masses[i] - 0.5) };
  });
}
