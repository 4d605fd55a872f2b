// What goes to a task of a job array, and what comes back. Both are files of plain data.
import { InputError } from "../../io/input_error.ts";
import type { StepState } from "../evaluation.ts";
import { loadStage, type StageAddress } from "../registry.ts";
import type { Failure } from "../stage.ts";
import { inDependencyOrder, type Step } from "../step.ts";

/** A step that knows its sources by their places in a list. */
interface PackedStep extends Pick<Step, "id" | "item" | "options" | "given" | "matrix" | "row" | "files"> {
  readonly stage: StageAddress;
  readonly inputs: Readonly<Record<string, number | readonly number[]>>;
}

/** The work of one task. */
export interface TaskInput {
  /** In the order of {@link inDependencyOrder}. */
  readonly steps: readonly PackedStep[];
  readonly targets: readonly number[];
  readonly settings: { baseDir: string; cacheDir: string; jobs: number; timeoutS?: number };
}

/** What became of each step of a task. The products are in the cache. */
export type TaskOutput = readonly {
  readonly state: StepState;
  readonly ms: number;
  readonly reason?: string;
  readonly failure?: Failure;
}[];

/** The steps that lead to some targets, as plain data. */
export function packSteps(targets: readonly Step[]): Omit<TaskInput, "settings"> {
  const places = new Map(inDependencyOrder(targets).map((step, index) => [step, index]));
  const placeOf = (step: Step): number => places.get(step)!;
  const steps = [...places.keys()].map(
    ({ id, item, options, given, matrix, row, files, inputs, stage: { module, name } }) => {
      if (!module) {
        throw new InputError(`The stage ${name} cannot be sent to Slurm. Give it "module: import.meta.url".`);
      }
      const wiring = Object.entries(inputs).map((
        [port, from],
      ) => [port, "id" in from ? placeOf(from) : from.map(placeOf)]);
      return {
        id,
        item,
        options,
        given,
        matrix,
        row,
        files,
        stage: { module, name },
        inputs: Object.fromEntries(wiring),
      };
    },
  );
  return { steps, targets: targets.map(placeOf) };
}

/** The targets of a task. */
export async function unpackSteps(input: TaskInput): Promise<Step[]> {
  const steps: Step[] = [], stages = new Map<string, Step["stage"]>();
  for (const { stage: { module, name }, inputs, ...rest } of input.steps) {
    const address = `${module} ${name}`;
    if (!stages.has(address)) stages.set(address, { ...await loadStage(module, name), module });
    const wiring = Object.entries(inputs).map(([port, from]) => [
      port,
      typeof from === "number" ? steps[from] : from.map((place) => steps[place]),
    ]);
    steps.push({ ...rest, stage: stages.get(address)!, inputs: Object.fromEntries(wiring) });
  }
  return input.targets.map((place) => steps[place]);
}
