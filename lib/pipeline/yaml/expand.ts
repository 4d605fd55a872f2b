import { checkOptions, OptionError } from "../options.ts";
import { type Step, step } from "../step.ts";
import { type Axis, type FileContext, MAX_ITEMS } from "./axes.ts";
import type { Entry } from "./entries.ts";
import { fillIn, variablesIn } from "./template.ts";
import type { Feeds } from "./wiring.ts";

/** A choice of one value, by index, on each of some axes. */
type Position = ReadonlyMap<Axis, number>;

/** The steps that one entry became. */
interface Expansion {
  readonly axes: readonly Axis[];
  readonly instances: readonly { readonly position: Position; readonly step: Step }[];
}

/**
 * Makes the steps of each entry. An entry fans out over the axes that it declares, that its options mention, and that
 * its inputs have. An input that gathers takes all the items that agree with the entry on those axes.
 */
export function expand(
  wired: ReadonlyMap<Entry, Feeds>,
  fileAxes: readonly Axis[],
  context: FileContext,
): Map<Entry, Step[]> {
  const expansions = new Map<Entry, Expansion>();
  const allAxes = [...fileAxes, ...[...wired.keys()].flatMap(({ axes }) => axes)];
  for (const [entry, allFeeds] of wired) {
    const upstream = [...allFeeds.values()].flat().flatMap((feed) => expansions.get(feed)!.axes);
    const visible = [...fileAxes, ...upstream, ...entry.axes];
    const mentioned = variablesIn(entry.options).flatMap((name) =>
      visible.findLast((axis) => axis.name === name) ?? []
    );
    const sample = optionsAt(entry, new Map(mentioned.map((axis) => [axis, 0])), context);
    const ignored = entry.stage.ignores?.(located(entry, context, () => checkOptions(entry.stage, sample))) ?? [];
    const feeds = [...allFeeds].filter(([name]) => !ignored.includes(name));
    const gathers = (name: string): boolean => "gathers" in entry.stage.inputs[name];
    const inherited = feeds.flatMap(([name, [feed]]) => gathers(name) ? [] : expansions.get(feed)!.axes);
    const axes = allAxes.filter((axis) => [entry.axes, mentioned, inherited].some((list) => list.includes(axis)));

    const count = axes.reduce((product, { values }) => product * values.length, 1);
    if (count > MAX_ITEMS) {
      const message = `${entry.id} fans out to ${count} items, over the limit of ${MAX_ITEMS}. Split the run.`;
      throw context.source.errorAt(entry.path, message);
    }
    const finders = feeds.map(([name, list]) =>
      [name, list.map((feed) => finder(expansions.get(feed)!, axes))] as const
    );
    const instances = positionsOn(axes).map((position) => {
      const inputs = Object.fromEntries(finders.map(([name, list]) => {
        const found = list.flatMap((find) => find(position));
        return [name, gathers(name) ? found : found[0]];
      }));
      const item = axes.map((axis) => axis.labels[position.get(axis)!]).join(", ");
      const settings = { id: entry.id, item, options: optionsAt(entry, position, context) };
      return { position, step: located(entry, context, () => step(entry.stage, inputs as never, settings), item) };
    });
    expansions.set(entry, { axes, instances });
  }
  return new Map([...expansions].map(([entry, { instances }]) => [entry, instances.map(({ step }) => step)]));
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
  const variables = Object.fromEntries([...position].map(([axis, index]) => [axis.name, axis.values[index]]));
  const scope = { ...params, ...variables };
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
