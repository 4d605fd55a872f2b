import type { Result } from "../protocol.ts";
import { make } from "./dom.ts";

type Measurement = Result["measurement"];

/** An axis reaches no farther than this factor from the middle of what it shows, so that one wild photo flattens nothing. */
const MAX_REACH = 4;

/** Each 95% interval as a bar beside the accepted radius, all on one logarithmic axis. */
export function intervalBars(measurements: readonly Measurement[]): HTMLElement[] {
  const figures = measurements.flatMap((
    { interval95_m, reference_radius_m },
  ) => [...interval95_m ?? [], reference_radius_m])
    .filter((metres) => metres !== null && metres > 0).map((metres) => Math.log(metres!)).sort((a, b) => a - b);
  const middle = figures[figures.length >> 1], reach = Math.log(MAX_REACH) * (measurements.length > 1 ? 1 : Infinity);
  const accepted = Math.log(measurements[0]?.reference_radius_m ?? Math.exp(middle));
  const low = Math.min(accepted, Math.max(figures[0], middle - reach));
  const high = Math.max(accepted, Math.min(figures.at(-1)!, middle + reach));
  const percentOf = (metres: number): number =>
    Math.min(100, Math.max(0, 10 + 80 * (Math.log(metres) - low) / (high - low || 1)));
  const mark = (className: string, metres: number): HTMLElement => {
    const element = Object.assign(make("i"), { className });
    element.style.left = `${percentOf(metres)}%`;
    return element;
  };
  return measurements.map(({ radius_m, interval95_m, reference_radius_m }) => {
    const bar = Object.assign(make("div"), { className: "interval" });
    if (interval95_m) {
      const [from, to] = interval95_m, span = mark(to ? "span" : "span open", from);
      span.style.right = `${100 - percentOf(to ?? Infinity)}%`;
      bar.append(span);
    }
    bar.append(reference_radius_m ? mark("accepted", reference_radius_m) : "", radius_m ? mark("best", radius_m) : "");
    return bar;
  });
}
