import { inDependencyOrder, sourcesOf, type Step } from "./step.ts";

/** Steps of one item that run together on one thread, so that their rasters stay where they were made. */
export interface Task {
  readonly steps: Step[];
  /** The steps that are wanted for their own sake: targets, results, writers of files, and what is gathered. */
  readonly goals: Step[];
}

/** A graph, cut into tasks. */
export interface TaskGraph {
  /** Every step, each after its sources. */
  readonly steps: readonly Step[];
  /** Every task, in the order of their first steps. */
  readonly tasks: readonly Task[];
  readonly taskOf: ReadonlyMap<Step, Task>;
  /** The steps whose values another task takes. */
  readonly readElsewhere: ReadonlySet<Step>;
}

/** Whether a step gathers from other items, and so runs with those of them that succeed. */
export function fansIn(step: Step, source: Step | readonly Step[]): source is readonly Step[] {
  return Array.isArray(source) && !(source.length === 1 && step.item !== "" && source[0].item === step.item);
}

/** Cuts the graph that leads to `targets` wherever a value passes from one item to another or is gathered. */
export function cutIntoTasks(targets: readonly Step[]): TaskGraph {
  const steps = inDependencyOrder(targets);
  const gathered = steps.flatMap((step) => Object.values(step.inputs).filter((source) => fansIn(step, source)).flat());
  const wanted = new Set([...targets, ...gathered]);
  const isGoal = (step: Step): boolean => wanted.has(step) || step.stage.output.isResult || !!step.stage.writes;
  const depthOf = depthsOf(steps, isGoal);
  const tasks = new Map<string, Task>();
  const taskOf = new Map<Step, Task>();
  const readElsewhere = new Set<Step>();
  for (const step of steps) {
    const name = `${depthOf.get(step)} ${step.item}`;
    if (!tasks.has(name)) tasks.set(name, { steps: [], goals: [] });
    const task = tasks.get(name)!;
    task.steps.push(step);
    taskOf.set(step, task);
    if (isGoal(step)) task.goals.push(step);
    for (const feed of sourcesOf(step)) if (taskOf.get(feed) !== task) readElsewhere.add(feed);
  }
  return { steps, tasks: [...tasks.values()], taskOf, readElsewhere };
}

/** How many cuts lie before each step. Pixels are made as late as can be, in the task that first takes them. */
function depthsOf(steps: readonly Step[], isGoal: (step: Step) => boolean): Map<Step, number> {
  const feedsOf = (step: Step): { feed: Step; cuts: number }[] =>
    Object.values(step.inputs).flatMap((source) =>
      [source].flat().map((feed) => ({ feed, cuts: Number(fansIn(step, source) || feed.item !== step.item) }))
    );
  const depthOf = new Map<Step, number>(), latest = new Map<Step, number>();
  for (const step of steps) {
    depthOf.set(step, feedsOf(step).reduce((depth, { feed, cuts }) => Math.max(depth, depthOf.get(feed)! + cuts), 0));
  }
  for (const step of steps.toReversed()) {
    if (!isGoal(step) && !step.stage.output.stored) depthOf.set(step, latest.get(step)!);
    for (const { feed, cuts } of feedsOf(step)) {
      latest.set(feed, Math.min(latest.get(feed) ?? Infinity, depthOf.get(step)! - cuts));
    }
  }
  return depthOf;
}
