import type { TiedPair } from "./tie.ts";

/** Frames that ties join, by their places in the whole list, and their pairs, by their places in the group. */
export interface Group {
  readonly members: readonly number[];
  readonly pairs: readonly TiedPair[];
}

/** The groups that pairs join frames into, the largest first. */
export function groupsOf(pairs: readonly TiedPair[]): Group[] {
  const groupOf = new Map<number, Set<number>>();
  for (const { first, second } of pairs) {
    const joined = new Set([first, second].flatMap((frame) => [...groupOf.get(frame) ?? [frame]]));
    for (const frame of joined) groupOf.set(frame, joined);
  }
  return [...new Set(groupOf.values())].sort((a, b) => b.size - a.size).map((group) => {
    const members = [...group].sort((a, b) => a - b);
    const renumbered = ({ first, second, ties }: TiedPair): TiedPair => ({
      first: members.indexOf(first),
      second: members.indexOf(second),
      ties,
    });
    return { members, pairs: pairs.filter(({ first }) => group.has(first)).map(renumbered) };
  });
}
