import type { Vec2 } from "../../numeric/vector.ts";
import { escapeMarkup } from "../format.ts";

/** The attributes of an element. Those that are undefined are left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** The colours of every plot. They stay apart under the common kinds of colour blindness. */
export const COLOURS = {
  ink: "#1c2430",
  faint: "#667080",
  grid: "#e3e7ec",
  blue: "#0072b2",
  orange: "#d55e00",
  pointsOnPhoto: "#ff3b6b",
  curveOnPhoto: "#1ec8f0",
} as const;

const SERIES = ["#e69f00", "#56b4e9", "#009e73", "#cc79a7", "#d55e00", "#0072b2", "#f0e442", "#999999"];

/** The colour of one among several things of the same kind. */
export function seriesColour(index: number): string {
  return SERIES[index % SERIES.length];
}

/** An element. Attributes are escaped; `children` is markup. */
export function element(name: string, attributes: Attributes, children: readonly string[] = []): string {
  const pairs = Object.entries(attributes).filter(([, value]) => value !== undefined).map(([key, value]) =>
    ` ${key}="${typeof value === "number" ? rounded(value) : escapeMarkup(value!)}"`
  );
  return `<${name}${pairs.join("")}>${children.join("")}</${name}>`;
}

/** A line of text, with the middle of its height at a point. */
export function label([x, y]: Vec2, text: string, attributes: Attributes = {}): string {
  return element("text", { x, y: y + 4, ...attributes }, [escapeMarkup(text)]);
}

/** A line through points. */
export function line(points: readonly Vec2[], stroke: string, attributes: Attributes = {}): string {
  return element("polyline", { points: listOf(points), fill: "none", stroke, ...attributes });
}

/** A filled shape. */
export function area(points: readonly Vec2[], fill: string, attributes: Attributes = {}): string {
  return element("polygon", { points: listOf(points), fill, ...attributes });
}

/** A dot at each point: larger when they are few. */
export function dots(points: readonly Vec2[], fill: string, radius = points.length > 80 ? 1.5 : 3.5): string {
  return element(
    "g",
    { fill },
    points.filter(isFinitePoint).map(([cx, cy]) => element("circle", { cx, cy, r: radius })),
  );
}

/** An arrow. */
export function arrow([x, y]: Vec2, [dx, dy]: Vec2, stroke: string): string {
  const tip: Vec2 = [x + dx, y + dy];
  const barb = (side: number): Vec2 => [x + 0.7 * dx + side * dy, y + 0.7 * dy - side * dx];
  return line([[x, y], tip, barb(0.17), tip, barb(-0.17)], stroke, { "stroke-width": 1.5, "stroke-linejoin": "round" });
}

/** The runs of neighbouring items that pass a test: the pieces of a line that is hidden in places. */
export function runsWhere<T>(items: readonly T[], passes: (item: T) => boolean): T[][] {
  const runs: T[][] = [[]];
  for (const item of items) {
    if (passes(item)) runs[runs.length - 1].push(item);
    else runs.push([]);
  }
  return runs.filter(({ length }) => length > 1);
}

/** `count` numbers evenly spread from `first` to `last`. */
export function evenly(first: number, last: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => first + (last - first) * i / (count - 1));
}

function listOf(points: readonly Vec2[]): string {
  return points.filter(isFinitePoint).map((point) => point.map(rounded).join(",")).join(" ");
}

function isFinitePoint([x, y]: Vec2): boolean {
  return Number.isFinite(x + y);
}

function rounded(value: number): number {
  return Math.round(100 * value) / 100;
}
