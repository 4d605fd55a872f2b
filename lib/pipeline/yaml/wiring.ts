import { suggest } from "../../io/input_error.ts";
import { type Port, typeOfPort } from "../stage.ts";
import type { Entry } from "./entries.ts";
import { isRecord, type YamlSource } from "./source.ts";

/** The entries that feed each input of an entry. Only a gathering input has more than one. */
export type Feeds = ReadonlyMap<string, readonly Entry[]>;

/** Finds what feeds every entry. The map lists each entry after those that feed it. */
export function wire(entries: readonly Entry[], source: YamlSource): Map<Entry, Feeds> {
  const wired = new Map<Entry, Feeds>();
  const visit = (entry: Entry, trail: readonly Entry[]): void => {
    if (wired.has(entry)) return;
    if (trail.includes(entry)) {
      const loop = [...trail.slice(trail.indexOf(entry)), entry];
      const culprit = loop.find(({ from }) => from !== undefined) ?? entry;
      const names = loop.map(({ id }) => id).reverse().join(" -> ");
      throw source.errorAt(culprit.fromPath, `the stages form a cycle (${names}). Change a "from" to break it.`);
    }
    const feeds = feedsOf(entry, entries, source);
    for (const feed of [...feeds.values()].flat()) visit(feed, [...trail, entry]);
    wired.set(entry, feeds);
  };
  for (const entry of entries) visit(entry, []);
  return wired;
}

function feedsOf(entry: Entry, entries: readonly Entry[], source: YamlSource): Feeds {
  const feeds = namedFeeds(entry, entries, source);
  const earlier = entries.slice(0, entries.indexOf(entry));
  const { required = [], optional = [] } = Object.groupBy(
    Object.entries(entry.stage.inputs).filter(([name]) => !feeds.has(name)),
    ([, port]) => "optional" in port ? "optional" : "required",
  );
  for (const [name, port] of required) {
    const nearest = nearestFor(port, earlier);
    if (!nearest) {
      throw source.errorAt(
        entry.path,
        `${entry.id} needs a ${typeOfPort(port).name}, and no stage before it yields one. Put one that does above it.`,
      );
    }
    feeds.set(name, [nearest]);
  }
  // What follows a gathering is of no one item, so an input that it can do without is not taken from the items.
  const gatherers = [...feeds.values()].flat().filter(({ stage }) =>
    Object.values(stage.inputs).some((port) => "gathers" in port)
  );
  const start = Math.max(0, earlier.findLastIndex((other) => gatherers.includes(other)));
  for (const [name, port] of optional) {
    const nearest = nearestFor(port, earlier.slice(start));
    if (nearest) feeds.set(name, [nearest]);
  }
  return feeds;
}

function nearestFor(port: Port, earlier: readonly Entry[]): Entry | undefined {
  return earlier.findLast(({ stage }) => stage.output.name === typeOfPort(port).name);
}

/** The feeds that `from` names. With no input's name, each goes to the first free input of its type. */
function namedFeeds(entry: Entry, entries: readonly Entry[], source: YamlSource): Map<string, Entry[]> {
  const { from, fromPath, stage: { inputs } } = entry;
  const refuse = (message: string): never => {
    throw source.errorAt(fromPath, message);
  };
  const requests: [string | undefined, unknown][] = isRecord(from) ? Object.entries(from) : [[undefined, from ?? []]];
  const feeds = new Map<string, Entry[]>();
  for (const [named, ids] of requests) {
    if (named !== undefined && !Object.hasOwn(inputs, named)) {
      refuse(`${entry.id} has no input "${named}". ${suggest(named, Object.keys(inputs))}`);
    }
    const ports = named === undefined ? Object.keys(inputs) : [named];
    for (const id of [ids].flat().map(String)) {
      const feed = entries.find((other) => other.id === id) ??
        refuse(`no stage has the id "${id}". ${suggest(id, entries.map((other) => other.id))}`);
      const yields = feed.stage.output.name;
      const takes = ports.map((name) => `one ${typeOfPort(inputs[name]).name}`).join(" and ") || "no input";
      const port = ports.find((name) =>
        typeOfPort(inputs[name]).name === yields && (!feeds.has(name) || "gathers" in inputs[name])
      ) ?? refuse(`"${id}" yields a ${yields}, but ${entry.id} takes ${takes}. Name a stage that fits.`);
      feeds.set(port, [...feeds.get(port) ?? [], feed]);
    }
  }
  return feeds;
}
