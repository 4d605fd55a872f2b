import { InputError, suggest } from "../io/input_error.ts";
import { checkOptions } from "./options.ts";
import {
  type DataType,
  type Failure,
  type Gathered,
  type Optional,
  type Ports,
  type Stage,
  typeOfPort,
} from "./stage.ts";

/** One use of a stage in a graph, yielding a `T`. */
export interface Step<T = unknown> {
  /** Its name in reports. */
  readonly id: string;
  /** The item of a fan-out that it belongs to. The steps of one item run together, in one worker. */
  readonly item: string;
  /** The work that it does. */
  readonly stage: Stage<Ports, unknown, T>;
  /** Its checked options. */
  readonly options: unknown;
  /** @internal Its options as they were written. */
  readonly given?: unknown;
  /** The steps that feed it, by input name. */
  readonly inputs: Readonly<Record<string, Step | readonly Step[]>>;
  /** The values of the `matrix` variables that made it, which its result then records. */
  readonly matrix?: Readonly<Record<string, unknown>>;
  /** The cells of the row of a table that made it, which its result then records. */
  readonly row?: Readonly<Record<string, unknown>>;
  /** Files that it takes from memory and not from the disk, by name. One that is undefined counts as absent. */
  readonly files?: Readonly<Record<string, Uint8Array | undefined>>;
}

/** The steps that may feed the given ports. */
export type PortSteps<P extends Ports> =
  & {
    readonly [K in keyof P as P[K] extends Optional ? never : K]: P[K] extends Gathered<infer T> ? readonly Step<T>[]
      : P[K] extends DataType<infer T> ? Step<T>
      : never;
  }
  & { readonly [K in keyof P as P[K] extends Optional ? K : never]?: P[K] extends Optional<infer T> ? Step<T> : never };

/** The options of a step, and how it is named. */
export interface StepSettings<Given> {
  /** The stage's options, as a pipeline file would give them. */
  readonly options?: Given;
  /** By default the name of the stage. */
  readonly id?: string;
  /** By default the item of its first input that is not gathered. */
  readonly item?: string;
  /** Files to take from memory and not from the disk, by the names that the options give them. */
  readonly files?: Step["files"];
}

/** Wires a stage to the steps that feed it. A wrong wiring does not compile, and bad options throw at once. */
export function step<P extends Ports, Options, Output, Given>(
  stage: Stage<P, Options, Output, Given>,
  inputs: NoInfer<PortSteps<P>>,
  settings: StepSettings<NoInfer<Given>> = {},
): Step<Output> {
  const options = checkOptions(stage, settings.options);
  const ignored = stage.ignores?.(options) ?? [];
  const wired: Record<string, Step | readonly Step[]> = {};
  for (const [name, port] of Object.entries(stage.inputs)) {
    const source = (inputs as Partial<Step["inputs"]>)[name];
    if (ignored.includes(name) || (!source && "optional" in port)) continue;
    const { name: type } = typeOfPort(port);
    if (!source || [source].flat().some((feed) => feed.stage.output.name !== type)) {
      throw new InputError(`${stage.name} needs a ${type} for its input "${name}". Pass a step that yields one.`);
    }
    wired[name] = source;
  }
  const item = settings.item ?? Object.values(wired).find((source) => "id" in source)?.item ?? "";
  const { id = stage.name, files, options: given } = settings;
  return { id, item, stage: stage as Step<Output>["stage"], options, given, inputs: wired, ...files && { files } };
}

/** The steps of one stage in one series, with whatever that stage plans for them. */
export async function planned<T>(steps: readonly Step<T>[], baseDir: string): Promise<readonly Step<T>[]> {
  return await steps[0]?.stage.plan?.(steps, baseDir) as Step<T>[] ?? steps;
}

/** The steps that feed a step directly. */
export function sourcesOf(step: Step): Step[] {
  return Object.values(step.inputs).flat();
}

/** The given steps and all that they depend on, each after its sources. */
export function inDependencyOrder(targets: readonly Step[]): Step[] {
  const ordered = new Set<Step>();
  const visit = (step: Step): void => {
    if (ordered.has(step)) return;
    sourcesOf(step).forEach(visit);
    ordered.add(step);
  };
  targets.forEach(visit);
  return [...ordered];
}

/** The steps of an id or, where none has it, of a stage. */
export function stepsCalled(steps: readonly Step[], name: string): Step[] {
  const ofId = steps.filter(({ id }) => id === name);
  return ofId.length > 0 ? ofId : steps.filter(({ stage }) => stage.name === name);
}

/** The same, for a name that a user gave and that must be that of some step. */
export function stepsNamed(steps: readonly Step[], name: string): Step[] {
  const named = stepsCalled(steps, name);
  if (named.length > 0) return named;
  throw new InputError(
    `"${name}" is not a stage of this run. ${suggest(name, [...new Set(steps.map(({ id }) => id))])}`,
  );
}

/** The files that a step declares for one kind of use, as its options spell them. */
export function filesOf({ stage, options }: Step, use: "reads" | "mayRead" | "writes"): string[] {
  return stage[use]?.(options).filter((path) => path !== undefined) ?? [];
}

/** The failure of a step. `place` is that of a fault in the user's code. */
export function failureOf(step: Step, message: string, isInputError: boolean, place?: string): Failure {
  const [file] = inDependencyOrder([step]).flatMap((earlier) => filesOf(earlier, "reads")), { id, item } = step;
  const located = place ? { message: `${place}: ${message}`, place } : { message };
  return { id, item, file, ...located, isInputError, ...labelsOf(step) };
}

/** What tells a step's result or failure from the others of a sweep. */
export function labelsOf({ matrix, row }: Step): Pick<Step, "matrix" | "row"> {
  return { ...matrix && { matrix }, ...row && { row } };
}
