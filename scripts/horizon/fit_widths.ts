// Fits how wide the errors of a horizon's dip are, and writes lib/fit/errors/horizon_widths.ts. Run it with
// `deno task fit:horizon`, after the weights.
//
// Each real horizon from inside the haze misses the dip that the true radius gives. The widths make those misses as
// likely as they can be, with every error centred on zero. So the true radius sets how wide an interval is, and never
// where it lies. The script reports how widths that were fitted without a source do on that source.
import { bowErrors, SKYLINE_TAILS } from "../../lib/fit/errors/air.ts";
import { dipSigma } from "../../lib/fit/errors/dip_errors.ts";
import { limbHeightOf } from "../../lib/fit/errors/limb_height.ts";
import type { HorizonWidths } from "../../lib/fit/errors/low_horizon.ts";
import { fitLimb } from "../../lib/fit/fit.ts";
import { measurementOf } from "../../lib/fit/measurement.ts";
import { detectLimb } from "../../lib/limb/detect.ts";
import type { Limb } from "../../lib/limb/limb.ts";
import { sigmaPerScale } from "../../lib/numeric/robust_solver.ts";
import { rootMeanSquare, sum } from "../../lib/numeric/statistics.ts";
import { dipAgainst } from "../../lib/validation/scoring/horizon_truth.ts";
import { labelledPhotos } from "./labelled_photos.ts";

/** A real horizon. */
export interface Sighted {
  readonly limb: Limb;
  readonly source: string;
  readonly isAircraft: boolean;
}

interface Miss extends Sighted {
  readonly missRad: number;
  /** The variance of the dip with every width at zero, and what each adds when it is 1. */
  readonly variance: number;
  readonly gains: readonly number[];
}

const EARTH_RADIUS_M = 6371e3;
/** Where the fit starts, and the middle of a prior that holds each within a factor of e or so. */
const ROUGHLY: HorizonWidths = { reliefRad: 0.0015, perScatter: 2, perBlur: 0.3, unsureRad: 0.03 };
const NAMES = Object.keys(ROUGHLY) as (keyof HorizonWidths)[];

function missOf(sighted: Sighted): Miss {
  const fit = fitLimb(sighted.limb), { limb, body } = fit, solution = fit.solution!;
  const varianceWith = (values: readonly number[]): number => {
    const widths = widthsOf(values), limbHeight = limbHeightOf(solution, limb, { body, widths });
    return dipSigma(bowErrors(solution, limb, { body, limbHeight, widths })) **
      2;
  };
  const variance = varianceWith(NAMES.map(() => 0));
  const gains = NAMES.map((name) => varianceWith(NAMES.map((other) => +(other === name))) - variance);
  const { trueDeg } = dipAgainst(EARTH_RADIUS_M, measurementOf(fit))!;
  return { ...sighted, missRad: Math.atan(solution.tanDip) - trueDeg * Math.PI / 180, variance, gains };
}

function widthsOf(values: readonly number[]): HorizonWidths {
  return Object.fromEntries(NAMES.map((name, i) => [name, values[i]])) as Record<keyof HorizonWidths, number>;
}

function sigmaOf({ variance, gains }: Miss, values: readonly number[]): number {
  return Math.sqrt(variance + sum(gains.map((gain, i) => gain * values[i] ** 2)));
}

function fitted(misses: readonly Miss[]): number[] {
  const cost = (values: readonly number[]): number =>
    sum(values.map((value, i) => Math.log(value / ROUGHLY[NAMES[i]]) ** 2 / 2)) + sum(misses.map((miss) => {
      const scale = sigmaOf(miss, values) / sigmaPerScale(SKYLINE_TAILS);
      return Math.log(scale) + (SKYLINE_TAILS + 1) / 2 * Math.log(1 + (miss.missRad / scale) ** 2 / SKYLINE_TAILS);
    }));
  let best = NAMES.map((name) => ROUGHLY[name]);
  for (let step = 0.5; step > 0.002; step *= 0.9) {
    for (const i of NAMES.keys()) {
      const trials = [-step, 0, step].map((by) => best.with(i, best[i] * Math.exp(by)));
      best = trials.reduce((a, b) => cost(b) < cost(a) ? b : a);
    }
  }
  return best;
}

/** Reports on some horizons, and gives the text of horizon_widths.ts. */
export function fitWidths(horizons: readonly Sighted[]): string {
  const misses = horizons.map(missOf);
  const inSigmas = misses.map((miss) =>
    miss.missRad / sigmaOf(miss, fitted(misses.filter(({ source }) => source !== miss.source)))
  );
  for (const [name, isAircraft] of [["from aircraft", true], ["others", false]] as const) {
    const own = inSigmas.filter((_, i) => misses[i].isAircraft === isAircraft);
    const beyond = (sigmas: number): number => own.filter((value) => Math.abs(value) > sigmas).length;
    console.log(
      `${own.length} ${name}: ${rootMeanSquare(own).toFixed(2)} sigmas rms, ${beyond(1)} over 1 and ${
        beyond(2)
      } over 2`,
    );
  }
  const lines = fitted(misses).map((value, i) => `  ${NAMES[i]}: ${Number(value.toPrecision(2))},\n`);
  return `// Written by scripts/horizon/fit_widths.ts. Do not edit it.\nimport type { HorizonWidths } from "./low_horizon.ts";\n\n` +
    `/** The widths that real horizons show. */\nexport const HORIZON_WIDTHS: HorizonWidths = {\n${lines.join("")}};\n`;
}

if (import.meta.main) {
  const horizons: Sighted[] = [];
  for (const { source, tags, horizon, open } of labelledPhotos()) {
    const limb = horizon && detectLimb(await open());
    if (limb?.rivals && !limb.hazeSections) horizons.push({ limb, source, isAircraft: tags.includes("aircraft") });
  }
  await Deno.writeTextFile(new URL("../../lib/fit/errors/horizon_widths.ts", import.meta.url), fitWidths(horizons));
}
