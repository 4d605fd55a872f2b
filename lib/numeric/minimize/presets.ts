/** The settings of the minimisers. Each reads those that concern it. */
export interface Tuning {
  /** The most generations, temperatures, hops, rounds of sampling or descent steps. */
  readonly maxIterations: number;
  /** Differential evolution: members for each parameter. */
  readonly populationPerParameter: number;
  /** Differential evolution: whether mutants start from the best member, which is quicker, or a random one. */
  readonly strategy: "best1bin" | "rand1bin";
  /** Differential evolution: the range from which each generation draws its weight of differences. */
  readonly mutation: readonly [low: number, high: number];
  /** Differential evolution: the chance that a coordinate comes from the mutant. */
  readonly recombination: number;
  /** Differential evolution has converged when the spread of its values is this share of their mean. */
  readonly tolerance: number;
  /** Dual annealing: the first visiting temperature. */
  readonly initialTemperature: number;
  /** Basin hopping: the first reach of a hop, as a share of each range. */
  readonly stepSize: number;
  /** Basin hopping: the rise in value that is accepted one time in e. */
  readonly temperature: number;
  /** Annealing and hopping stop after this many iterations with no better minimum; SHGO, a fiftieth as many. */
  readonly patience: number;
  /** SHGO: the fewest points at which it may stop sampling. */
  readonly samples: number;
}

/** How hard a minimiser searches. `scipy-default` has the figures of SciPy's minimisers. */
export type Preset = "fast" | "balanced" | "robust" | "super_robust" | "scipy-default";

const BALANCED: Tuning = {
  maxIterations: 1000,
  populationPerParameter: 20,
  strategy: "rand1bin",
  mutation: [0.5, 1],
  recombination: 0.9,
  tolerance: 1e-3,
  initialTemperature: 5230,
  stepSize: 0.25,
  temperature: 1,
  patience: 100,
  samples: 500,
};

/** The settings of each preset. */
export const PRESETS: Readonly<Record<Preset, Tuning>> = {
  "fast": {
    ...BALANCED,
    maxIterations: 300,
    populationPerParameter: 12,
    strategy: "best1bin",
    tolerance: 1e-2,
    patience: 30,
    samples: 100,
  },
  "balanced": BALANCED,
  "robust": { ...BALANCED, maxIterations: 3000, populationPerParameter: 40, patience: 300, samples: 3000 },
  "super_robust": {
    ...BALANCED,
    maxIterations: 10_000,
    populationPerParameter: 80,
    tolerance: 1e-4,
    patience: 1000,
    samples: 20_000,
  },
  "scipy-default": {
    ...BALANCED,
    populationPerParameter: 15,
    strategy: "best1bin",
    recombination: 0.7,
    tolerance: 1e-2,
    patience: 1000,
    samples: 100,
  },
};
