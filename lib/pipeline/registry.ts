import { isStage, type Stage } from "./stage.ts";
import { isBuiltIn } from "./user_code.ts";

/** The stages that a pipeline file may name, each loaded when it is first used. */
export type Registry = Readonly<Record<string, () => Promise<Stage>>>;

/** How another thread or machine finds a stage. */
export interface StageAddress {
  readonly module: string;
  readonly name: string;
}

/** What a module of stages exports, whether it is Biruni's or the user's. */
export async function importModule(module: string): Promise<Record<string, unknown>> {
  if (isBuiltIn({ module })) return await import(module);
  return await (await import("./code/users_module.ts")).importUsersModule(module);
}

/** The stage of a name that a module exports. */
export async function loadStage(module: string, name: string): Promise<Stage> {
  const stage = Object.values(await importModule(module)).filter(isStage).find((exported) => exported.name === name);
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
