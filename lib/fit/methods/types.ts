import type { Minimizer } from "../../numeric/minimize/minimize.ts";
import type { Preset, Tuning } from "../../numeric/minimize/presets.ts";
import type { StopReason } from "../../numeric/minimize/search.ts";
import type { Fit } from "../fit.ts";
import type { FittedParameter, ParameterName, ParameterValues } from "./parameters.ts";

/** One method of fitting, with its settings. */
export interface FitStep {
  /** The cone and the sagitta have closed forms; the arc and the gradient field need a minimiser. */
  readonly method: "cone" | "sagitta" | "arc" | "gradient-field";
  /** Arc: the mean of `d²`, `|d|` or `log(1 + |d|)` over the distances in pixels; by default `l2`. */
  readonly loss?: "l2" | "l1" | "log-l1";
  /** By default differential evolution. */
  readonly minimizer?: Minimizer;
  /** By default `balanced`. */
  readonly preset?: Preset;
  /** Settings that go before the preset's. */
  readonly tuning?: Partial<Tuning>;
  /** The most iterations of each search. */
  readonly maxIterations?: number;
  /** Whether a first step searches only near the cone through the limb's points. Later steps always start warm. */
  readonly warmStart?: boolean;
  /** Gradient field: by how much each pass reduces the photo, coarse to fine; by default chosen from its size. */
  readonly reductions?: "auto" | readonly number[];
  /** Gradient field: sigma of a blur of the photo, in its own pixels; by default 0. */
  readonly imageSmoothingPx?: number;
  /** Gradient field: sigma of the gradient's kernel, in pixels of each pass; by default 2. */
  readonly kernelSmoothingPx?: number;
  /** Gradient field: reach of the blur along gradients, in pixels of each pass; by default 8. */
  readonly directionalSmoothingPx?: number;
  /** Gradient field: how fast that blur fades with each pixel; by default 0.3. */
  readonly directionalDecayRate?: number;
  /** Gradient field: which side of the limb is the brighter; by default either. */
  readonly brighterSide?: "body" | "sky";
  /** Sagitta: how it finds its own error. By default `both`, which takes the larger. */
  readonly sagittaUncertainty?: "ols" | "jackknife" | "both";
}

/** What one step, or one pass of a gradient-field step, did. */
export interface FitStage {
  /** Its method. */
  readonly method: FitStep["method"];
  /** A few words for it, such as `arc, l2`. */
  readonly label: string;
  /** Its loss at the end. For a closed form, the mean square distance in pixels. */
  readonly loss: number;
  /** Where it ended. */
  readonly values: ParameterValues;
  /** The best loss after each iteration. */
  readonly lossHistory: readonly number[];
  /** Its minimiser; absent for a closed form, like the next three. */
  readonly minimizer?: Minimizer;
  /** Why that stopped. */
  readonly stop?: StopReason;
  /** How often it worked out the loss. */
  readonly evaluations?: number;
  /** The last generation of differential evolution, or the local minima of SHGO. */
  readonly population?: readonly { readonly loss: number; readonly values: ParameterValues }[];
  /** Sagitta: one sigma of the dip by its own estimate. */
  readonly dipSigmaDeg?: number;
}

/** A fit with the record of how it was reached. */
export interface StagedFit extends Fit {
  /** Its stages, in order. */
  readonly stages: readonly FitStage[];
  /** What became of each parameter; absent when there is no solution. */
  readonly parameters?: Readonly<Record<ParameterName, FittedParameter>>;
  /** How far the tangent of the dip is from its least-squares value. It is part of the limb's scatter. */
  readonly misfit?: number;
}

/** News of a fit under way. */
export interface FitEvent {
  /** Tells these events from those of other stages. */
  readonly kind: "fit";
  /** The stage, counted from 1. */
  readonly stage: number;
  /** How many stages there are. */
  readonly stages: number;
  /** A few words for the stage. */
  readonly label: string;
  /** Its iterations so far. */
  readonly iteration: number;
  /** Its best loss so far. */
  readonly loss: number;
  /** Its best values so far. */
  readonly values: ParameterValues;
  /** Set on the last event of a stage. */
  readonly stop?: StopReason;
  /** The parameters that are on a bound now. */
  readonly onBound: readonly ParameterName[];
  /** Set on the last event of the fit. */
  readonly warnings?: readonly string[];
}
