import type { Measurement } from "../../fit/measurement_format.ts";
import { figure } from "../drawing/figure.ts";
import { BELOW_PANEL, drawPanel } from "../drawing/panel.ts";
import { COLOURS, element, label } from "../drawing/svg.ts";
import { formatLength, formatPercent } from "../format.ts";
import type { Plot } from "../plot.ts";

const ROW_HEIGHT = 26;

/** What makes a measurement uncertain: each cause's share of the variance, and its own sigma. */
export function plotBudget({ budget }: Pick<Measurement, "budget">): Plot {
  const terms = budget.filter(({ share }) => share > 0);
  const box = { x: 220, y: 0, width: 420, height: ROW_HEIGHT * Math.max(1, terms.length) };
  const middleOf = (row: number): number => ROW_HEIGHT * (row + 0.5);
  const bars = terms.map(({ share }, row) => {
    const fill = row === 0 ? COLOURS.orange : COLOURS.blue;
    return element("rect", { x: box.x, y: middleOf(row) - 8, width: Math.max(1, share * box.width), height: 16, fill });
  });
  const labels = terms.flatMap(({ source, share, sigma_m }, row) => [
    label([box.x - 8, middleOf(row)], source, { "text-anchor": "end" }),
    label([box.x + box.width + 50, middleOf(row)], formatPercent(share), { "text-anchor": "end" }),
    sigma_m === null ? "" : label([box.x + box.width + 62, middleOf(row)], `± ${formatLength(sigma_m, sigma_m / 10)}`),
  ]);
  const axes = { x: { label: "share of the variance (%)", range: [0, 100] }, y: { label: "", range: [0, 0] } } as const;
  return figure({
    title: "Error budget",
    caption: "Errors add in squares, so only the longest bars are worth work." +
      (terms[0]?.sigma_m ? " Each ± is one sigma from that cause alone." : ""),
    height: box.height + BELOW_PANEL,
    content: [drawPanel({ box, ...axes }, () => bars), ...labels],
  });
}
