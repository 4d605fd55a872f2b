import { sha256 } from "../../io/hash.ts";
import type { CodeRecord } from "../lineage.ts";
import type { Stage } from "../stage.ts";
import { inDependencyOrder, type Step } from "../step.ts";
import { isBuiltIn } from "../user_code.ts";
import { hashOfModule, isOfBiruni, thisLibrary } from "./library.ts";
import { Sources } from "./sources.ts";

/** Hashes of stages' code, for one run. */
export class CodeVersions {
  readonly #own = new Map<Stage, Promise<string>>();
  readonly #sources = new Sources();

  /** What names a stage and all the code that it runs. */
  async of(stage: Stage): Promise<string> {
    const library = isBuiltIn(stage) ? "" : (await thisLibrary()).sha256;
    return [stage.name, stage.version, await this.ownOf(stage), library].join();
  }

  /** A hash of a stage's file and every file that it imports. That of a user's stage leaves out Biruni's files. */
  ownOf(stage: Stage): Promise<string> {
    if (!this.#own.has(stage)) this.#own.set(stage, this.#hash(stage));
    return this.#own.get(stage)!;
  }

  /** The hash of the files of a user's stage. */
  async ofUsersModule(module: string): Promise<string> {
    return await sha256([...(await this.filesOf(module)).values()].join("\0"));
  }

  /** The text of each file of a user's stage, by its address. */
  async filesOf(module: string): Promise<Map<string, string>> {
    return await this.#sources.reachedFrom(module, async (url) => !await isOfBiruni(url));
  }

  /** What a result records of the code that made it. Other steps record nothing. */
  async recordOf(step: Step): Promise<CodeRecord | undefined> {
    if (!step.stage.output.isResult) return undefined;
    const stages = new Set(inDependencyOrder([step]).map(({ stage }) => stage).filter((stage) => !isBuiltIn(stage)));
    const { sha256: library, packages } = await thisLibrary();
    const own = new Set(await Promise.all([...stages].map((stage) => this.ownOf(stage))));
    const code_sha256 = own.size === 0 ? library : await sha256([library, ...own].join());
    return { code_sha256, deno: Deno.version.deno, packages };
  }

  #hash(stage: Stage): Promise<string> {
    const { module, run } = stage;
    return !module ? sha256(String(run)) : isBuiltIn(stage) ? hashOfModule(module) : this.ofUsersModule(module);
  }
}
