import { sourcesOf, type Step } from "./step.ts";
import type { Task, TaskGraph } from "./tasks.ts";

/** What {@link Retention} asks of whoever holds the values. */
export interface Holder {
  /** Whether a step has had its value or its failure. */
  isSettled(step: Step): boolean;
  /** Lets go of a step's value. */
  release(step: Step): void;
}

/**
 * Counts the claims on each value, and releases it with the last, so that memory does not grow with a batch. A step
 * claims its inputs for as long as it may yet run: evaluation is lazy, so that can be after its own task is finished.
 */
export class Retention {
  readonly #claims: Map<Step, number>;
  readonly #finished = new Set<Task>();
  readonly #retired = new Set<Step>();

  /** `kept` starts with one more claim for each time that it lists a step. */
  constructor(readonly graph: TaskGraph, kept: readonly Step[], readonly holder: Holder) {
    this.#claims = new Map(graph.steps.map((step) => [step, 0]));
    for (const step of kept.concat(graph.steps.flatMap(sourcesOf))) this.#claims.set(step, this.#claims.get(step)! + 1);
  }

  /** Whether the goals of a task have been settled. */
  isFinished(task: Task): boolean {
    return this.#finished.has(task);
  }

  /** Notes that the goals of a task have been settled. */
  finish(task: Task): void {
    this.#finished.add(task);
    task.steps.forEach((step) => this.review(step));
  }

  /** Gives up one claim on a value. */
  drop(step: Step): void {
    this.#claims.set(step, this.#claims.get(step)! - 1);
    this.review(step);
  }

  /** Releases what a step no longer needs, and its own value if nothing needs that. */
  review(step: Step): void {
    if (!this.isFinished(this.graph.taskOf.get(step)!)) return;
    const isClaimed = this.#claims.get(step)! > 0;
    if (!isClaimed) this.holder.release(step);
    if (this.#retired.has(step) || (isClaimed && !this.holder.isSettled(step))) return;
    this.#retired.add(step);
    sourcesOf(step).forEach((source) => this.drop(source));
  }
}
