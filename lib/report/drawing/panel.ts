import type { Rectangle } from "../../image/raster.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { COLOURS, element, label, line } from "./svg.ts";

/** One axis of a panel. */
export interface Axis {
  /** What it shows, with the unit. */
  readonly label: string;
  /** The values at its left and right ends, or at its bottom and top. */
  readonly range: Vec2;
}

/** Turns a pair of values into a place in the figure. */
export type Place = (point: Vec2) => Vec2;

/** A box with two axes. */
export interface Panel {
  readonly box: Rectangle;
  readonly x: Axis;
  readonly y: Axis;
  /** A line above it. */
  readonly heading?: string;
}

/** The room that a panel's ticks and axis labels take below it, and to its left. */
export const BELOW_PANEL = 46, LEFT_OF_PANEL = 72;

/** A panel with its grid, ticks and labels. What `draw` returns is cut off at the box. */
export function drawPanel({ box, x, y, heading }: Panel, draw: (place: Place) => readonly string[]): string {
  const right = box.x + box.width, bottom = box.y + box.height;
  const share = (value: number, [from, to]: Vec2): number => (value - from) / (to - from);
  const place: Place = ([u, v]) => [box.x + box.width * share(u, x.range), bottom - box.height * share(v, y.range)];
  const grid: string[] = [], marks: string[] = [];
  for (const { value, text } of ticksOf(x.range, box.width / 90)) {
    const [at] = place([value, 0]);
    grid.push(line([[at, box.y], [at, bottom]], COLOURS.grid));
    marks.push(line([[at, bottom], [at, bottom + 4]], COLOURS.faint), label([at, bottom + 14], text));
  }
  for (const { value, text } of ticksOf(y.range, box.height / 45)) {
    const [, at] = place([0, value]);
    grid.push(line([[box.x, at], [right, at]], COLOURS.grid));
    marks.push(
      line([[box.x - 4, at], [box.x, at]], COLOURS.faint),
      label([box.x - 7, at], text, { "text-anchor": "end" }),
    );
  }
  const content = element("svg", { ...box, viewBox: [box.x, box.y, box.width, box.height].join(" ") }, draw(place));
  return [
    ...grid,
    content,
    element("rect", { ...box, fill: "none", stroke: COLOURS.faint }),
    heading ? label([box.x, box.y - 11], heading, { "font-weight": "bold" }) : "",
    element("g", { "text-anchor": "middle" }, [
      element("g", { "font-size": 11, fill: COLOURS.faint }, marks),
      label([box.x + box.width / 2, bottom + 33], x.label),
      label([0, 0], y.label, { transform: `translate(${box.x - 58} ${box.y + box.height / 2}) rotate(-90)` }),
    ]),
  ].join("");
}

/** About `count` round values inside a range: multiples of 1, 2 or 5 times a power of ten. */
export function ticksOf(range: Vec2, count: number): { value: number; text: string }[] {
  const low = Math.min(...range), high = Math.max(...range), rough = (high - low) / Math.max(2, count);
  if (!(rough > 0 && rough < Infinity)) return [];
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((multiple) => 1.42 * multiple * power >= rough)!;
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const first = Math.ceil(low / step - 1e-9), last = Math.floor(high / step + 1e-9);
  return Array.from({ length: last - first + 1 }, (_, i) => {
    const value = (first + i) * step;
    const isPlain = value === 0 || (decimals <= 4 && Math.abs(value) < 1e7);
    const text = isPlain ? value.toFixed(value === 0 ? 0 : decimals) : Number(value.toPrecision(10)).toExponential();
    return { value, text: text.replace("-", "−") };
  });
}

/** The range of the finite values, wider at each end by a share of itself. It is never empty. */
export function rangeOf(values: readonly number[], margin = 0.05): Vec2 {
  let low = Infinity, high = -Infinity;
  for (const value of values.filter(Number.isFinite)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (low > high) return [0, 1];
  const isPoint = high - low <= 1e-12 * Math.abs(high);
  const spare = isPoint ? 1e-3 * Math.abs(high) || 1 : margin * (high - low);
  return [low - spare, high + spare];
}
