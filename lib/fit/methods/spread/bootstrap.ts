// The circular block bootstrap of residuals (Politis and Romano 1992). Runs of neighbouring residuals are drawn with
// replacement and laid along the fitted limb, which keeps their correlation, and the limb is fitted again.
import { WorkerMap } from "../../../numeric/parallel/worker_map.ts";
import { mixBits, seededRandom } from "../../../numeric/random.ts";
import type { Pose } from "../pose.ts";
import { noiseOf, type Problem, residualsOf, settle } from "./problem.ts";

/** How to resample. */
export interface Resampling {
  readonly replicates: number;
  readonly blockLength?: number;
  readonly seed: number;
  readonly workers: number;
}

/** A block holds most of a correlation when it is this many times as long. */
const RUNS_PER_BLOCK = 3;
const MIN_BLOCKS = 5;

/** The pose of each replicate. Each has its own random numbers, so the count of workers changes nothing. */
export async function bootstrapPoses(problem: Problem, resampling: Resampling): Promise<Pose[]> {
  const { replicates, workers, ...data } = resampling;
  const portable = { module: import.meta.url, name: replicator.name, data: { ...data, problem } };
  using threads = new WorkerMap<number, Pose>(portable, workers);
  return await threads.map(Array.from({ length: replicates }, (_, i) => i));
}

/** The function from a replicate's number to its pose. */
export function replicator(data: { problem: Problem; blockLength?: number; seed: number }): (index: number) => Pose {
  const { problem, seed } = data, residuals = residualsOf(problem), fitted = residuals(problem.pose);
  const { residualsPx, correlatedRun } = noiseOf(problem), count = residualsPx.length;
  const usual = Math.min(1 + RUNS_PER_BLOCK * (correlatedRun - 1), count / MIN_BLOCKS);
  const blockLength = Math.min(data.blockLength ?? Math.max(1, Math.round(usual)), count);
  return (index) => {
    const random = seededRandom(mixBits(seed) + index), drawn: number[] = [];
    while (drawn.length < count) {
      const first = random.integer(count);
      for (let i = 0; i < blockLength; i++) drawn.push(residualsPx[(first + i) % count]);
    }
    return settle((pose) => residuals(pose).map((px, i) => px - fitted[i] + drawn[i]), problem.pose, problem.free);
  };
}
