import { indexOfMax } from "../../numeric/statistics.ts";

/** What a path pays, in rewards of one column, for the square of each jump and of its distance from the middle. */
const COST = { jump: 0.15, stray: 0.008 };

/** The sample of each column that lies on the path of most reward (Viterbi), moved to the nearest peak. */
export function bestPath(rewards: readonly (readonly number[])[]): number[] {
  const totals: number[][] = [];
  for (const column of rewards) {
    const middle = (column.length - 1) / 2, last = totals.at(-1);
    totals.push(column.map((reward, at) => {
      const from = last && bestBefore(last, at), carried = last ? last[from!] - COST.jump * (at - from!) ** 2 : 0;
      return reward - COST.stray * (at - middle) ** 2 + carried;
    }));
  }
  const path = [indexOfMax(totals.at(-1)!)];
  for (let i = totals.length - 2; i >= 0; i--) path.unshift(bestBefore(totals[i], path[0]));
  return path.map((at, i) => {
    while (rewards[i][at + 1] > rewards[i][at]) at++;
    while (rewards[i][at - 1] > rewards[i][at]) at--;
    return at;
  });
}

function bestBefore(totals: readonly number[], at: number): number {
  let best = 0, most = -Infinity;
  for (let from = 0; from < totals.length; from++) {
    const total = totals[from] - COST.jump * (at - from) * (at - from);
    if (total > most) {
      most = total;
      best = from;
    }
  }
  return best;
}
