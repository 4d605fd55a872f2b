import type { SizeLimit } from "../io/size_limit.ts";
import type { CheckedBy, GivenTo, Schema } from "./schema.ts";

/** A kind of value that flows between stages. Values are plain data: records, lists and typed arrays. */
export interface DataType<T = unknown> {
  /** Stages are wired by this name. */
  readonly name: string;
  /** False for what is cheaper to remake than to read back, such as a decoded photo. */
  readonly stored: boolean;
  /**
   * Whether values of this type are the results of a run, and so always wanted. One with a `provenance` record
   * gets the steps that led to it added there.
   */
  readonly isResult: boolean;
  /** @internal Says what is wrong with a value that a user's stage yields, if anything is. */
  faultIn?(value: unknown): string | undefined;
  /** Never set: it carries `T` for the compiler. */
  readonly value?: T;
}

/** Declares a kind of value. By default it is stored in the cache and is not a result. */
export function defineType<T>(name: string, traits: { stored?: boolean; isResult?: boolean } = {}): DataType<T> {
  return { name, stored: traits.stored ?? true, isResult: traits.isResult ?? false };
}

/** An input that takes every item of a fan-out, as a list. */
export interface Gathered<T = unknown> {
  /** The type of each item. */
  readonly gathers: DataType<T>;
}

/** An input that a stage can do without. */
export interface Optional<T = unknown> {
  /** Its type. */
  readonly optional: DataType<T>;
}

/** One input of a stage. */
export type Port = DataType | Gathered | Optional;

/** The inputs of a stage, by name. */
export type Ports = Readonly<Record<string, Port>>;

/** The type of value that a port takes. */
export function typeOfPort(port: Port): DataType {
  return "gathers" in port ? port.gathers : "optional" in port ? port.optional : port;
}

/** The values that a stage receives for its ports. */
export type PortValues<P extends Ports> = {
  readonly [K in keyof P]: P[K] extends Gathered<infer T> ? readonly T[]
    : P[K] extends Optional<infer T> ? T | undefined
    : P[K] extends DataType<infer T> ? T
    : never;
};

/** Why a step gave no value. */
export interface Failure {
  /** The step that failed. */
  readonly id: string;
  /** The item of the fan-out that it belongs to; empty outside one. */
  readonly item: string;
  /** The first file that it, or a step before it, reads. */
  readonly file?: string;
  /** The place, the cause and the remedy. */
  readonly message: string;
  /** True when the user can mend it, false for a fault in the stage. */
  readonly isInputError: boolean;
  /** For a fault that lies in a stage of the user's own: its file and line. */
  readonly place?: string;
  /** The values of the `matrix` variables that the item has. */
  readonly matrix?: Readonly<Record<string, unknown>>;
  /** The cells of the row of a table that the item is. */
  readonly row?: Readonly<Record<string, unknown>>;
}

/** A stage's only way to the disk, so that the cache knows all that it read and wrote. */
export interface StageContext {
  /** The bytes of a file that the stage declared in `reads` or `mayRead`. */
  read(path: string): Promise<Uint8Array>;
  /** Where a declared file is, for one that is too large to read whole. Absent where there is no disk. */
  pathOf?(path: string): string;
  /** SHA-256 of a declared file; undefined when it is absent. */
  hashOf(path: string): string | undefined;
  /** Asks for a file that the stage declared in `writes` to be written once the stage has succeeded. */
  write(path: string, content: Uint8Array | string): void;
  /** Tells whoever watches the run how the work is going. The event is plain data, and is not cached. */
  progress(event: unknown): void;
  /** The items that are missing from a gathered input, because they failed. */
  readonly failures: readonly Failure[];
}

/** @internal One item of a fan-out over files. */
export interface FileItem {
  /** The file that it is, or is a part of. */
  readonly path: string;
  /** What to call the part, such as `12.5s`. */
  readonly part?: string;
  /** Makes the steps that feed the optional inputs of its step, given the name of the item. */
  inputs?(item: string): Readonly<Record<string, unknown>>;
}

/** One kind of work in a pipeline: a function from typed inputs and checked options to a typed output. */
export interface Stage<P extends Ports = Ports, Options = unknown, Output = unknown, Given = unknown> {
  /** Its name in a pipeline file. */
  readonly name: string;
  /** One line for the help and for editors. */
  readonly summary?: string;
  /**
   * `import.meta.url` of the file that exports the stage. That file and all it imports enter the cache key, and
   * workers load it. Without it the stage runs on the main thread and is keyed by `version` and the text of `run`.
   */
  readonly module?: string;
  /** Raise it to drop cached outputs when something outside the stage's code has changed. */
  readonly version?: number;
  /** What it takes. */
  readonly inputs: P;
  /** What it yields. */
  readonly output: DataType<Output>;
  /** The schema of its options. Checked options are plain data. */
  readonly options: Schema<Options, Given>;
  /** Overrides whether the output's type is stored. */
  readonly stored?: boolean;
  /** An option that may name a folder, a wildcard or a list, so that the stage fans out over the files. */
  readonly fansOut?: {
    readonly option: string;
    readonly variable: string;
    readonly extensions: readonly string[];
    /** @internal Finds the files that some names stand for, in place of `extensions`, and says what it left out. */
    find?(
      names: readonly string[],
      options: Readonly<Record<string, unknown>>,
      search: { baseDir: string; recursive: boolean },
    ): { files: string[]; notes: string[] };
    /** @internal Where a file may stand for many items: those of some files, or undefined if each is one. */
    itemsOf?(files: readonly string[], options: unknown, baseDir: string): Promise<readonly FileItem[] | undefined>;
  };
  /** @internal It must not gather one input twice, so it runs once for each value of a variable that repeats them. */
  readonly gathersEachOnce?: boolean;
  /**
   * @internal For a stage that needs a look at its whole series. It is given its steps in one series, as they are wired,
   * and gives them back with the further inputs that it makes for them. A stage that gathers is given one step.
   */
  plan?(steps: readonly unknown[], baseDir: string): Promise<readonly unknown[]>;
  /** @internal In a pipeline, makes a last step, if one is needed, from one of its steps and all that follow from it. */
  closing?(steps: readonly unknown[]): unknown;
  /** @internal The limit on the size of a large file that it reads, which starts with `head`. It is checked first of all. */
  limitOf?(path: string, options: Options, head: Uint8Array): SizeLimit | undefined;
  /** @internal Whether only planning makes its steps, so that a result's replay plans them anew. */
  readonly isPlanned?: boolean;
  /** Options that are left out of the provenance of results, such as where a photo was taken. */
  readonly unrecorded?: readonly string[];
  /** The optional inputs that these options have no use for, so that they are not computed. */
  ignores?(options: Options): readonly string[];
  /** The files that it reads. `data:PATH` names a file of a data set, which is fetched if need be. */
  reads?(options: Options): readonly (string | undefined)[];
  /** The files that it reads if they exist. */
  mayRead?(options: Options): readonly (string | undefined)[];
  /** Further files that it reads if they exist, whose names stand in one of those that it `reads`. */
  refersTo?(options: Options, read: StageContext["read"]): Promise<readonly string[]>;
  /** The files that it writes. */
  writes?(options: Options): readonly (string | undefined)[];
  /** Does the work. It must not change its inputs, which other stages share. */
  run(inputs: PortValues<P>, options: Options, context: StageContext): Output | Promise<Output>;
}

/** The type of a stage whose options have the schema `S`. */
export type StageOf<P extends Ports, S, Output> = Stage<P, CheckedBy<S>, Output, GivenTo<S>>;

/** The options of a stage as a pipeline file gives them, such as `OptionsOf<typeof crop>`. */
export type OptionsOf<S extends { readonly options: unknown }> = GivenTo<S["options"]>;

/** Declares a stage, inferring the types that `run` receives from its inputs and options. */
export function defineStage<const P extends Ports, Options, Output, Given>(
  stage: Stage<P, Options, Output, Given>,
): Stage<P, Options, Output, Given> {
  return stage;
}

/** Whether something that a module exports is a stage. */
export function isStage(value: unknown): value is Stage {
  const stage = value as Partial<Stage> | undefined;
  return typeof stage?.name === "string" && typeof stage.run === "function" && !!stage.inputs &&
    typeof stage.output?.name === "string" && typeof stage.options?.safeParse === "function";
}
