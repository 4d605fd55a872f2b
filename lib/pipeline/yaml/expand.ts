import { suggest } from "../../io/input_error.ts";
import { checkOptions, OptionError } from "../options.ts";
import { planned, type Step, step } from "../step.ts";
import { isBuiltIn } from "../user_code.ts";
import type { Axis, FileContext } from "./axes.ts";
import type { Entry } from "./entries.ts";
import { MAX_ITEMS, MAX_STEPS } from "./limits.ts";
import { isRecord } from "./source.ts";
import { fillIn, variablesIn } from "./template.ts";
import type { Feeds } from "./wiring.ts";

/** A choice of one value, by index, on each of some axes. */
type Position = ReadonlyMap<Axis, number>;

/** The axes that an entry fans out over, and the feeds that it has a use for. */
interface Shape {
  readonly axes: readonly Axis[];
  readonly feeds: Feeds;
  /** Those of its axes along which the input itself differs, and not only what is done with it. */
  readonly inputAxes: readonly Axis[];
  /** Those of its axes that tell one series from another. */
  readonly seriesAxes: readonly Axis[];
}

/** The steps that one entry became. */
interface Expansion {
  readonly axes: readonly Axis[];
  readonly instances: readonly { readonly position: Position; readonly step: Step }[];
}

/**
 * Makes the steps of each entry. An entry fans out over the axes that it declares, that its options or its
 * `group_by` mention, and that its inputs have. An input that gathers takes all the items that agree with the entry on those axes.
 */
export async function expand(
  wired: ReadonlyMap<Entry, Feeds>,
  fileAxes: readonly Axis[],
  context: FileContext,
): Promise<Map<Entry, Step[]>> {
  const shapes = shapesOf(wired, fileAxes, context);
  const expansions = new Map<Entry, Expansion>();
  for (const [entry, { axes, feeds, seriesAxes }] of shapes) {
    const finders = [...feeds].map(([name, list]) =>
      [name, list.map((feed) => finder(expansions.get(feed)!, axes))] as const
    );
    const instances = positionsOn(axes).map((position) => {
      const inputs = Object.fromEntries(finders.map(([name, list]) => {
        const found = list.flatMap((find) => find(position));
        return [name, gathers(entry, name) ? found : found[0]];
      }));
      const item = axes.map((axis) => axis.labels[position.get(axis)!]).join(", ");
      for (const axis of entry.axes) Object.assign(inputs, axis.items?.[position.get(axis)!].inputs?.(item));
      const settings = { id: entry.id, item, options: optionsAt(entry, position, context) };
      const made = located(entry, context, () => step(entry.stage, inputs as never, settings), item);
      return { position, step: { ...made, ...labelsAt(position) } };
    });
    const series = Map.groupBy(instances, ({ position }) => seriesAxes.map((axis) => position.get(axis)).join());
    for (const members of entry.stage.plan ? series.values() : []) {
      const steps = await planned(members.map(({ step }) => step), context.baseDir);
      members.forEach((member, index) => member.step = steps[index]);
    }
    expansions.set(entry, { axes, instances });
  }
  return new Map([...expansions].map(([entry, { instances }]) => [entry, instances.map(({ step }) => step)]));
}

/** What the results at a position record of it. */
function labelsAt(position: Position): Pick<Step, "matrix" | "row"> {
  const chosen = [...position].map(([axis, index]) => ({ ...axis, value: axis.values[index] }));
  const matrix = chosen.filter(({ isOfMatrix }) => isOfMatrix).map(({ name, value }) => [name, value]);
  const cells = chosen.flatMap(({ table, value }) => table && isRecord(value) ? Object.entries(value) : []);
  return {
    ...matrix.length > 0 && { matrix: Object.fromEntries(matrix) },
    ...cells.length > 0 && { row: Object.fromEntries(cells) },
  };
}

/** The shape of each entry. A fan-out that is over a limit is refused here, before any step is made. */
function shapesOf(
  wired: ReadonlyMap<Entry, Feeds>,
  fileAxes: readonly Axis[],
  context: FileContext,
): Map<Entry, Shape> {
  const shapes = new Map<Entry, Shape>();
  const allAxes = [...fileAxes, ...[...wired.keys()].flatMap(({ axes }) => axes)];
  let total = 0;
  for (const [entry, allFeeds] of wired) {
    const upstream = [...allFeeds.values()].flat().flatMap((feed) => shapes.get(feed)!.axes);
    const visible = [...fileAxes, ...upstream, ...entry.axes];
    const axesIn = (value: unknown): Axis[] =>
      variablesIn(value).flatMap((name) => visible.findLast((axis) => axis.name === name) ?? []);
    const mentioned = axesIn(entry.options);
    const sample = optionsAt(entry, new Map(mentioned.map((axis) => [axis, 0])), context);
    const ignored = entry.stage.ignores?.(located(entry, context, () => checkOptions(entry.stage, sample))) ?? [];
    const feeds = new Map([...allFeeds].filter(([name]) => !ignored.includes(name)));
    const inherited = [...feeds].flatMap(([name, [feed]]) => gathers(entry, name) ? [] : shapes.get(feed)!.axes);
    const fed = [...feeds.values()].flat().map((feed) => shapes.get(feed)!);
    const grouped = groupedAxes(entry, fed, context);
    const axes = allAxes.filter((axis) =>
      [entry.axes, mentioned, inherited, grouped].some((list) => list.includes(axis))
    );
    const readsPath = isBuiltIn(entry.stage) && "path" in entry.options;
    const inputAxes = fed.length > 0
      ? fed.flatMap((shape) => shape.inputAxes)
      : readsPath
      ? axesIn(entry.options.path)
      : axes;

    const count = axes.reduce((product, { values }) => product * values.length, 1);
    total += count;
    if (count > MAX_ITEMS || total > MAX_STEPS) {
      const excess = count > MAX_ITEMS
        ? `fans out to ${count} items, over the limit of ${MAX_ITEMS}`
        : `brings the run to ${total} steps, over the limit of ${MAX_STEPS}`;
      throw context.source.errorAt(entry.path, `${entry.id} ${excess}. Split the run.`);
    }
    const spansSeries = (axis: Axis): boolean =>
      inherited.includes(axis) && inputAxes.includes(axis) && !grouped.includes(axis);
    shapes.set(entry, { axes, feeds, inputAxes, seriesAxes: axes.filter((axis) => !spansSeries(axis)) });
  }
  return shapes;
}

/** The axes of an entry's feeds that it does not gather over: those of `group_by`, and any that would repeat an input. */
function groupedAxes(entry: Entry, fed: readonly Shape[], { source }: FileContext): Axis[] {
  const axes = fed.flatMap((shape) => shape.axes), names = axes.map(({ name }) => name);
  const stray = entry.groupBy.find((name) => !names.includes(name));
  if (stray !== undefined) {
    const message = `${entry.id} cannot be grouped by "${stray}", since its input does not fan out over that.`;
    throw source.errorAt(entry.path, `${message} ${suggest(stray, [...new Set(names)])}`);
  }
  const repeats = (axis: Axis): boolean => !fed.some(({ inputAxes }) => inputAxes.includes(axis));
  return axes.filter((axis) => entry.groupBy.includes(axis.name) || (entry.stage.gathersEachOnce && repeats(axis)));
}

function gathers({ stage }: Entry, input: string): boolean {
  return "gathers" in stage.inputs[input];
}

function positionsOn(axes: readonly Axis[]): Position[] {
  return axes.reduce<Position[]>(
    (positions, axis) => positions.flatMap((rest) => axis.values.map((_, index) => new Map([...rest, [axis, index]]))),
    [new Map()],
  );
}

/** A look-up of the steps of an expansion that agree with a position on the axes that both have. */
function finder(expansion: Expansion, axes: readonly Axis[]): (position: Position) => Step[] {
  const shared = expansion.axes.filter((axis) => axes.includes(axis));
  const keyOf = (position: Position): string => shared.map((axis) => position.get(axis)).join();
  const groups = Map.groupBy(expansion.instances, ({ position }) => keyOf(position));
  return (position) => groups.get(keyOf(position))!.map(({ step }) => step);
}

function optionsAt(entry: Entry, position: Position, { params, source }: FileContext): unknown {
  const scope = { ...params };
  for (const [{ name, values, stems }, index] of position) {
    scope[name] = values[index];
    if (stems) scope[`${name}.unique`] = stems[index];
  }
  return fillIn(entry.options, scope, (path, message) => source.errorAt([...entry.path, ...path], message));
}

/** Gives an error about an option its place in the file. */
function located<T>(entry: Entry, { source }: FileContext, action: () => T, item = ""): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    throw source.errorAt([...entry.path, ...error.path], item ? `for ${item}, ${error.message}` : error.message);
  }
}
