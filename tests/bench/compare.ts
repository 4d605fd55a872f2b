import { median } from "../../lib/numeric/statistics.ts";

/** Median seconds of each action. They take turns, so that a busy machine slows them alike; the first turn warms up. */
export async function timeInTurns(actions, turns = 5) {
  const seconds = actions.map(() => []);
  for (let turn = 0; turn <= turns; turn++) {
    for (const [index, action] of actions.entries()) {
      const startMs = performance.now();
      await action();
      if (turn > 0) seconds[index].push((performance.now() - startMs) / 1000);
    }
  }
  return seconds.map(median);
}

/** Prints a ratio beside its target, and makes the run fail when it is over. */
export function reportRatio(label, ours, reference, { atMost, unit = "s" }) {
  const ratio = ours / reference, verdict = ratio <= atMost ? "met" : "MISSED";
  console.log(
    `${label}: ${ours.toFixed(3)} / ${reference.toFixed(3)} ${unit} = ${
      ratio.toFixed(2)
    } (at most ${atMost}: ${verdict})`,
  );
  if (!(ratio <= atMost)) Deno.exitCode = 1;
}
