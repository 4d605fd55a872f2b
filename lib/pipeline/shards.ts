import { InputError } from "../io/input_error.ts";
import { sourcesOf, type Step } from "./step.ts";
import { fansIn, type Task, type TaskGraph } from "./tasks.ts";

/** One of several shares of a run. */
export interface Shard {
  /** Which share, from 1. */
  readonly index: number;
  /** How many there are. */
  readonly count: number;
}

/** The tasks that can be spread over machines: those that are wanted, and do not wait for a gathering of items. */
export function spreadableTasks({ steps, tasks }: TaskGraph): Task[] {
  const late = new Set<Step>();
  for (const step of steps) {
    const gathers = Object.values(step.inputs).some((source) => fansIn(step, source) && source.length > 0);
    if (gathers || sourcesOf(step).some((source) => late.has(source))) late.add(step);
  }
  return tasks.filter(({ goals }) => goals.length > 0 && !goals.some((goal) => late.has(goal)));
}

/** One share of a list. Neighbours stay together, since they may have inputs in common. */
export function shareOf<T>(all: readonly T[], { index, count }: Shard): T[] {
  return all.slice(Math.ceil(all.length * (index - 1) / count), Math.ceil(all.length * index / count));
}

/** The targets of one shard of a run. What gathers the items is in none of them. */
export function shardTargets(graph: TaskGraph, shard: Shard): Step[] {
  const { index, count } = shard;
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count)) {
    throw new InputError(`There is no shard ${index}/${count}. Count them from 1/${count} to ${count}/${count}.`);
  }
  return shareOf(spreadableTasks(graph), shard).flatMap(({ goals }) => goals);
}
