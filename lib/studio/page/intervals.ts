import type { Reading, Result } from "../protocol.ts";
import { classed, make } from "./dom.ts";

type Measurement = Result["measurement"];

/** An axis reaches no farther than this factor past the typical bar, so that one wild photo flattens nothing. */
const MAX_REACH = 6;
/** Where a bar has no upper end, the axis goes on for this factor past the accepted radius. */
const OPEN_REACH = 3;

/** The cells of a chart: for each reading that has a result, its label, its bar and its figures. */
export function chartRows(rows: readonly (readonly [label: string, reading: Reading])[]): HTMLElement[][] {
  const bars = intervalBars(rows.map(([, { result }]) => result!.measurement));
  return rows.map(([label, { result }], i) => {
    const [value, range] = result!.explanation.brief;
    return [make("span", make("bdi", label)), bars[i], make("small", make("b", value), range)];
  });
}

/** Each 95% interval as a bar beside the accepted radius, all on one logarithmic axis. */
export function intervalBars(measurements: readonly Measurement[]): HTMLElement[] {
  const sorted = (ends: readonly (number | null | undefined)[]): number[] =>
    ends.flatMap((metres) => metres ? Math.log(metres) : []).sort((a, b) => a - b);
  const bestOf = ({ radius_m, likeliest_radius_m }: Measurement): number | undefined => radius_m ?? likeliest_radius_m;
  const lows = sorted(measurements.map(({ interval95_m }) => interval95_m?.[0]));
  const accepted = Math.log(measurements[0]?.reference_radius_m ?? Math.exp(lows.at(-1) ?? 0));
  const highs = sorted(
    measurements.map((one) => one.interval95_m?.[1] ?? OPEN_REACH * (bestOf(one) ?? Math.exp(accepted))),
  );
  const reach = Math.log(MAX_REACH);
  const low = Math.min(accepted, Math.max(lows[0] ?? accepted, (lows[lows.length >> 1] ?? accepted) - reach));
  const high = Math.max(accepted, Math.min(highs.at(-1)!, highs[highs.length >> 1] + reach));
  const percentOf = (metres: number): number =>
    Math.min(100, Math.max(0, 10 + 80 * (Math.log(metres) - low) / (high - low || 1)));
  const mark = (className: string, metres: number): HTMLElement => {
    const element = classed("i", className);
    element.style.left = `${percentOf(metres)}%`;
    return element;
  };
  return measurements.map((measurement) => {
    const { interval95_m, reference_radius_m } = measurement,
      best = bestOf(measurement),
      bar = classed("div", "interval");
    if (interval95_m) {
      const [from, to] = interval95_m, span = mark(to ? "span" : "span open", from);
      span.style.right = `${100 - percentOf(to ?? Infinity)}%`;
      bar.append(span);
    }
    bar.append(reference_radius_m ? mark("accepted", reference_radius_m) : "", best ? mark("best", best) : "");
    return bar;
  });
}
