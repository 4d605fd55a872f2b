// A photo and a group in a few words, as the list, the report and the table say them.
import type { Reading, Whereabouts } from "../protocol.ts";
import type { Entry } from "./entry.ts";
import { joinedOf } from "./photo_set.ts";
import type { Group } from "./set_state.ts";

const SOURCES: Readonly<Record<NonNullable<Whereabouts["source"]>, readonly [brief: string, whole: string]>> = {
  typed: ["typed", "as typed"],
  log: ["log", "from the log"],
  orbit: ["orbit", "from the orbit"],
  photo: ["photo", "as the photo records it"],
  time: ["time", "from the time of the photo"],
};
const MISSING = { body: "What is it?", height: "Needs height", time: "Needs time", optics: "Needs zoom" };
const LACKS = { body: "what it shows", height: "its height", time: "its time", optics: "its zoom" };

/** The name of a body, as a label. */
export function bodyLabel(body: string | undefined): string {
  return !body ? "Not said yet" : body === "unknown" ? "Another world" : body[0].toUpperCase() + body.slice(1);
}

/** What holds for a group, such as "Earth", "flight.csv" and "clock slow by 168 s". */
export function groupFacts({ facts, attachments }: Group, body = facts.body): string[] {
  return [
    bodyLabel(body),
    ...attachments.map(({ name }) => name),
    ...facts.clock_offset ? [`clock slow by ${facts.clock_offset}`] : [],
  ];
}

/** A photo's height and where it came from, briefly or in whole. */
export function heightOf({ whereabouts = {}, missing }: Reading, isBrief: boolean): string {
  const { height, isDistance, source } = whereabouts, from = source && SOURCES[source][isBrief ? 0 : 1];
  if (!height || missing.includes("height")) return "";
  return isBrief
    ? [height, from ?? []].flat().join(" · ")
    : [`${height} ${isDistance ? "away" : "up"}`, from ?? []].flat().join(", ");
}

/** Whether a photo overrides a fact that its group has. */
export function overrides({ photo: { own, zoom = "" }, group }: Entry): boolean {
  return Object.keys(own.facts).some((name) => name in group.facts || name in (group.optics[zoom] ?? {}));
}

/** How many photos a joint reading rests on. */
export function countIn(reading: Reading | undefined): number {
  return usedIn(reading).filter(Boolean).length;
}

/** What became of a photo in its pool, whose joint reading is `together`. */
export function fateOf(
  entry: Entry,
  pool: readonly Entry[],
  together: Reading | undefined,
): { kind: "left-out" | "waiting" | "attention" | "measured"; brief: string; whyNot?: string } {
  const { reading, photo, isStale } = entry;
  if (photo.isLeftOut) return { kind: "left-out", brief: "Left out", whyNot: "You left it out." };
  if (isStale) return { kind: "waiting", brief: "Measuring…", whyNot: "It was still being measured." };
  const { result, remedy, problem } = reading!, missing = reading!.missing.at(-1), kind = "attention";
  if (missing) return { kind, brief: MISSING[missing], whyNot: `Biruni was not told ${LACKS[missing]}.` };
  if (!result) return { kind, brief: "Problem", whyNot: remedy?.text ?? problem };
  const isUsed = usedIn(together)[joinedOf(pool).indexOf(entry)];
  if (result.measurement.status === "no-limb" && !isUsed) {
    return { kind, brief: "No edge", whyNot: "No edge was found in it." };
  }
  if (isUsed === false) return { kind, brief: "Disagrees", whyNot: "It disagrees with the other photos." };
  return { kind: "measured", brief: result.explanation.brief[0] };
}

/** For each photo that a joint fit was given, whether it counted. */
function usedIn(reading: Reading | undefined): boolean[] {
  const { photos = [] } = (reading?.result?.measurement ?? {}) as { photos?: { used: boolean }[] };
  return photos.map(({ used }) => used);
}
