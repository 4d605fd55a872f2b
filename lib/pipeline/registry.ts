import { isStage, type Stage } from "./stage.ts";

/** The stages that a pipeline file may name, each loaded when it is first used. */
export type Registry = Readonly<Record<string, () => Promise<Stage>>>;

/** How another thread or machine finds a stage. */
export interface StageAddress {
  readonly module: string;
  readonly name: string;
}

/** The stage of a name that a module exports. */
export async function loadStage(module: string, name: string): Promise<Stage> {
  const stage = Object.values(await import(module)).filter(isStage).find((exported) => exported.name === name);
  if (!stage) throw new Error(`${module} does not export a stage named "${name}"`);
  return stage.module ? stage : { ...stage, module };
}

/**
 * A registry of stages by the files that export them, relative to `baseUrl`. The addresses are computed, since Deno
 * reads every file behind a literal `import()` at each start.
 */
export function registryOf(baseUrl: string, files: Readonly<Record<string, string>>): Registry {
  return Object.fromEntries(
    Object.entries(files).map(([name, file]) => [name, () => loadStage(new URL(file, baseUrl).href, name)]),
  );
}
