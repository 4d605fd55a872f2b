import type { Camera } from "../../camera/camera.ts";
import { type Bounds, minimizeInWorkers, type Minimum } from "../../numeric/minimize/minimize.ts";
import { lowest } from "../../numeric/minimize/search.ts";
import { sum } from "../../numeric/statistics.ts";
import type { PortableFunction } from "../../numeric/parallel/worker_map.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { type Parametrization, parametrizationOf, pointOf, poseAt } from "./parametrization.ts";
import type { LengthConverter } from "./length_converter.ts";
import { isRange, type ParameterLimits, type ParameterName, PARAMETERS, type ParameterValues } from "./parameters.ts";
import { DEGREE, insideOut, type Pose, unwrap, withBodyAt } from "./pose.ts";
import type { FitEvent, FitStage, FitStep } from "./types.ts";

/** What every step of one fit shares. */
export interface Setting {
  readonly camera: Camera;
  readonly converter: LengthConverter;
  readonly bodyPx?: Vec2;
  readonly stageCount: number;
  readonly seed?: number;
  readonly workers?: number;
  readonly onEvent?: (event: FitEvent) => void;
}

/** One use of a minimiser. */
export interface SearchRequest {
  readonly step: FitStep;
  readonly label: string;
  /** The loss over a parametrization. A `rough` one may save time by leaving out data. */
  lossOver(parametrization: Parametrization, rough: boolean): PortableFunction;
  /** A pose in closed form, where a local minimiser starts when there is no earlier one. */
  readonly guess?: Pose;
}

/** A warm search keeps within this share of each range of its start. The final descent may leave that box. */
const WARM_REACH = 0.04;

/** The searches of a fit, each run from the pose that the last one left, with their record. */
export class SearchSequence {
  readonly stages: FitStage[] = [];
  pose?: Pose;

  constructor(readonly setting: Setting) {}

  /** Searches with the step's minimiser, then descends to the exact minimum. */
  async search(request: SearchRequest): Promise<void> {
    const { step, lossOver, guess } = request, { minimizer = "differential-evolution", preset, tuning } = step;
    const { seed, workers = 1 } = this.setting, label = `${request.label}, ${minimizer}`, lossHistory: number[] = [];
    const from = this.pose ?? (minimizer === "l-bfgs-b" ? guess : undefined);
    const parametrization = this.#chartAbout(from, step), start = from && pointOf(parametrization, from);
    const valuesAt = (x: readonly number[]): ParameterValues =>
      this.setting.converter.valuesOf(this.#upright(poseAt(parametrization, x)));
    const bounds = start && minimizer !== "l-bfgs-b" ? near(start, parametrization.bounds) : parametrization.bounds;
    const found = await minimizeInWorkers(lossOver(parametrization, true), bounds, {
      ...{ ...tuning, minimizer, preset, seed, workers, start },
      maxIterations: step.maxIterations ?? tuning?.maxIterations,
      onIteration: ({ x, value, iterations }) => {
        lossHistory.push(value);
        this.#tell({ label, iteration: iterations, loss: value, values: valuesAt(x) });
      },
    });
    const { pose, value: loss, evaluations } = await this.#descend(request, poseAt(parametrization, found.x));
    this.record(pose, {
      ...{ method: step.method, label, loss, lossHistory, minimizer, stop: found.stop },
      evaluations: found.evaluations + evaluations,
      population: found.population?.map(({ x, value }) => ({ loss: value, values: valuesAt(x) })),
    });
  }

  /** Ends a stage at a pose. */
  record(pose: Pose, stage: Omit<FitStage, "values">): void {
    const values = this.setting.converter.valuesOf(this.pose = this.#upright(pose));
    const { label, loss, lossHistory, stop = "converged" } = stage;
    this.#tell({ label, iteration: lossHistory.length, loss, values, stop });
    this.stages.push({ ...stage, values });
  }

  /** The best of the descents from a pose, from its curve seen from the other side, and from the request's guess. */
  async #descend({ step, lossOver, guess }: SearchRequest, found: Pose): Promise<Minimum & { pose: Pose }> {
    const ends = [];
    for (const from of [found, insideOut(found), ...guess ? [guess] : []]) {
      const parametrization = this.#chartAbout(from, step), start = pointOf(parametrization, from);
      const options = { minimizer: "l-bfgs-b", start, maxIterations: 200, workers: 1 } as const;
      const end = await minimizeInWorkers(lossOver(parametrization, false), parametrization.bounds, options);
      ends.push({ ...end, pose: poseAt(parametrization, end.x) });
    }
    return { ...lowest(ends), evaluations: sum(ends.map(({ evaluations }) => evaluations)) };
  }

  #chartAbout(pose: Pose | undefined, step: FitStep): Parametrization {
    const { camera, converter } = this.setting, about = { nearRollRad: pose?.[2], sideMatters: !!step.brighterSide };
    return parametrizationOf(camera, { ...converter.limits, dipRad: converter.dipLimits() }, about);
  }

  /** Turning a cone inside out would take it outside any limits on its angles. */
  #upright(pose: Pose): Pose {
    const { camera, bodyPx, converter: { limits } } = this.setting;
    return limits.pitch || limits.roll ? pose : withBodyAt(pose, camera, bodyPx);
  }

  #tell(news: Omit<FitEvent, "kind" | "stage" | "stages" | "onBound">): void {
    const { onEvent, stageCount: stages, converter: { limits } } = this.setting;
    onEvent?.({ kind: "fit", stage: this.stages.length + 1, stages, onBound: onBound(news.values, limits), ...news });
  }
}

/** The parameters that have run into one of their limits. */
export function onBound(values: ParameterValues, limits: ParameterLimits): ParameterName[] {
  return PARAMETERS.filter((name) => {
    const range = limits[name];
    if (!isRange(range)) return false;
    const [low, high] = range, middle = (low + high) / 2;
    const value = name === "roll" ? unwrap(values.roll * DEGREE, middle * DEGREE) / DEGREE : values[name];
    const margin = (end: number): number => 1e-4 * Math.min(high - low, Math.abs(end) || Infinity);
    return value <= low + margin(low) || value >= high - margin(high);
  });
}

function near(start: readonly number[], bounds: Bounds): Bounds {
  return bounds.map(([low, high], i) => {
    const reach = WARM_REACH * (high - low);
    return [Math.max(low, start[i] - reach), Math.min(high, start[i] + reach)];
  });
}
