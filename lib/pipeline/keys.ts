import { sha256 } from "../io/hash.ts";
import { type Cache, entryOf } from "./cache.ts";
import type { CodeVersions } from "./code/versions.ts";
import { canonicalJson } from "./encoding.ts";
import type { HashedFile } from "./job.ts";
import type { Origin } from "./lineage.ts";
import type { Failure } from "./stage.ts";
import type { Step } from "./step.ts";
import type { Task } from "./tasks.ts";

/** All that decides the value of a step. */
export interface Recipe {
  /** The hash of its stage's code. */
  readonly code: string;
  readonly options: unknown;
  /** The hash of each file that it reads, by the name that its options give. An absent file has none. */
  readonly files: Readonly<Record<string, string | undefined>>;
  /** The keys of the steps that feed it, by input name. */
  readonly inputs: Readonly<Record<string, readonly string[]>>;
  /** The failed items of what it gathers. */
  readonly failures: readonly Failure[];
  /** For a result, what it records beside its steps. */
  readonly origin?: Omit<Origin, "lineage">;
}

/** The key under which the product of a recipe is cached. */
export function keyOf(recipe: Recipe): Promise<string> {
  return sha256(canonicalJson(recipe));
}

/** Hashed files as a {@link Recipe} holds them. */
export function hashesOf(files: ReadonlyMap<string, HashedFile>): Recipe["files"] {
  return Object.fromEntries([...files].map(([name, file]) => [name, file.sha256]));
}

/** What goes into a step's product beside its value. Only a result records it. */
export async function originOf(step: Step, versions: CodeVersions): Promise<Recipe["origin"]> {
  const code = await versions.recordOf(step);
  return code && { code, matrix: step.matrix, row: step.row };
}

/** Whether the products of a step go into the cache. */
export function isStored({ stage }: Step): boolean {
  return stage.stored ?? stage.output.stored;
}

/** Notes the recipes of a task's steps, by id, so that the next run can say what has changed since. */
export async function noteRecipes(
  task: Task,
  recipes: Record<string, Recipe | undefined>,
  { cache, baseDir }: { cache: Cache; baseDir: string },
): Promise<void> {
  await cache.put(await noteKeyOf(task, baseDir), entryOf({ value: canonicalJson(recipes), files: [] }));
}

/** The recipes with which a task last ran in this folder, by the ids of its steps. */
export async function lastRecipes(task: Task, cache: Cache, baseDir: string): Promise<Map<string, Recipe>> {
  const note = await cache.get(await noteKeyOf(task, baseDir));
  return new Map(Object.entries(JSON.parse(note?.value as string ?? "{}")));
}

function noteKeyOf({ steps: [{ id, item }] }: Task, baseDir: string): Promise<string> {
  return sha256(canonicalJson(["recipes", baseDir, id, item]));
}
