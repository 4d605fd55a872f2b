import { InputError } from "../../io/input_error.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { figure, FIGURE_WIDTH, wideBox } from "../drawing/figure.ts";
import { type Axis, BELOW_PANEL, drawPanel, LEFT_OF_PANEL, type Place, rangeOf } from "../drawing/panel.ts";
import { area, COLOURS, dots, label, line, seriesColour } from "../drawing/svg.ts";
import type { Plot } from "../plot.ts";

/** One member of a minimiser's population. */
export interface Member {
  /** Its loss. */
  readonly loss: number;
  /** Its parameters, by name. */
  readonly values: Readonly<Record<string, number>>;
}

const UNITS: Readonly<Record<string, readonly [unit: string, size: number]>> = {
  radius: ["km", 1000],
  altitude: ["km", 1000],
  dip: ["°", 1],
  pitch: ["°", 1],
  roll: ["°", 1],
  focal_px: ["px", 1],
  principal_x: ["px", 1],
  principal_y: ["px", 1],
};
const PANEL_HEIGHT = 170, BINS = 24;

/** The loss of a minimiser's last population against each parameter that varies in it. */
export function plotPopulation(population: readonly Member[], { log = true }: { log?: boolean } = {}): Plot {
  if (population.length === 0) throw new InputError("The population is empty. Fit with differential evolution.");
  const isLog = log && population.every(({ loss }) => loss > 0);
  const least = Math.min(...population.map(({ loss }) => loss)),
    best = population.findIndex(({ loss }) => loss === least);
  const losses = population.map(({ loss }) => isLog ? Math.log10(loss / least) : loss - least);
  const y = { label: isLog ? "log₁₀ (loss / best)" : "loss − best", range: rangeOf(losses) };
  const columns = Object.keys(population[0].values).map((name) =>
    [name, population.map(({ values }) => values[name])] as const
  );
  const panels = varying(columns).map(([name, values]): SmallPanel => {
    const { axis, scaled } = axisOf(name, values), points = scaled.map((value, i): Vec2 => [value, losses[i]]);
    const draw = (
      place: Place,
    ): string[] => [dots(points.map(place), COLOURS.blue, 2), dots([place(points[best])], COLOURS.orange)];
    return { x: axis, y, draw };
  });
  return figure({
    title: "The minimiser's last population",
    caption: "Its spread shows how far the search converged. It is not the uncertainty of the result.",
    legend: [{ text: "members", colour: COLOURS.blue, mark: "dot" }, {
      text: "best",
      colour: COLOURS.orange,
      mark: "dot",
    }],
    ...inTwoColumns(panels),
  });
}

/** A histogram of each parameter that varies, such as over the draws of a bootstrap. */
export function plotSamples(
  samples: Readonly<Record<string, readonly number[]>>,
  title = "Spread of the parameters",
): Plot {
  const panels = varying(Object.entries(samples)).map(([name, values]): SmallPanel => {
    const { axis, scaled } = axisOf(name, values), [low, high] = axis.range, step = (high - low) / BINS;
    const counts = Array<number>(BINS).fill(0);
    for (const value of scaled.filter(Number.isFinite)) counts[Math.floor((value - low) / step)]++;
    const bar = (
      count: number,
      left: number,
    ): Vec2[] => [[left, 0], [left, count], [left + step, count], [left + step, 0]];
    return {
      x: axis,
      y: { label: "count", range: [0, 1.08 * Math.max(...counts)] },
      draw: (place) =>
        counts.map((count, i) => area(bar(count, low + i * step).map(place), COLOURS.blue, { stroke: "#fff" })),
    };
  });
  return figure({
    title,
    caption: "Each draw counts once in each histogram, unless its value is infinite.",
    ...inTwoColumns(panels),
  });
}

/** The rise of χ² as each parameter is held away from its best value, from pairs of value and rise. */
export function plotProfiles(profiles: Readonly<Record<string, readonly Vec2[]>>): Plot {
  const panels = Object.entries(profiles).map(([name, profile]): SmallPanel => {
    const { axis, scaled } = axisOf(name, profile.map(([value]) => value)), [low, high] = axis.range;
    const points = scaled.map((value, i): Vec2 => [value, profile[i][1]]).sort((a, b) => a[0] - b[0]);
    const draw = (place: Place): string[] => [
      ...([["68%", 1], ["95%", 3.841]] as const).flatMap(([level, rise]) => [
        line([place([low, rise]), place([high, rise])], COLOURS.orange, { "stroke-dasharray": "5 3" }),
        label(place([(low + high) / 2, rise + 0.35]), level, { fill: COLOURS.orange, "text-anchor": "middle" }),
      ]),
      line(points.map(place), COLOURS.blue, { "stroke-width": 1.5 }),
      dots(points.map(place), COLOURS.blue, 2.2),
    ];
    return { x: axis, y: { label: "Δχ²", range: [-0.2, 7] }, draw };
  });
  const caption = "The interval at each level ends where the curve crosses its line. Only the limb's scatter enters.";
  return figure({ title: "Profile likelihood", caption, ...inTwoColumns(panels) });
}

/** The loss at each step of each stage of a fit. */
export function plotLossHistory(
  stages: readonly { readonly label: string; readonly lossHistory: readonly number[] }[],
): Plot {
  const losses = stages.flatMap(({ lossHistory }) => lossHistory), isLog = losses.every((loss) => loss > 0);
  const shown = (loss: number): number => isLog ? Math.log10(loss) : loss;
  let step = 0;
  const curves = stages.map(({ lossHistory }) => lossHistory.map((loss): Vec2 => [++step, shown(loss)]));
  const x: Axis = { label: "step", range: [0, step + 1] };
  const y: Axis = { label: isLog ? "log₁₀ of the loss" : "loss", range: rangeOf(losses.map(shown)) };
  return figure({
    title: "The course of the fit",
    caption: "Each stage has a loss of its own, so compare heights within a stage only.",
    legend: stages.map(({ label: text }, i) => ({ text, colour: seriesColour(i), mark: "line" })),
    height: 240 + BELOW_PANEL,
    content: [drawPanel({ box: wideBox(240), x, y }, (place) =>
      curves.flatMap((curve, i) => [
        line(curve.map(place), seriesColour(i), { "stroke-width": 2 }),
        dots(curve.slice(-1).map(place), seriesColour(i)),
      ]))],
  });
}

interface SmallPanel {
  readonly x: Axis;
  readonly y: Axis;
  draw(place: Place): string[];
}

function inTwoColumns(panels: readonly SmallPanel[]): { height: number; content: string[] } {
  const columnWidth = FIGURE_WIDTH / (panels.length > 1 ? 2 : 1), rowHeight = PANEL_HEIGHT + BELOW_PANEL + 10;
  const content = panels.map(({ x, y, draw }, i) => {
    const corner = { x: LEFT_OF_PANEL + (i % 2) * columnWidth, y: (i >> 1) * rowHeight };
    return drawPanel({ box: { ...corner, width: columnWidth - LEFT_OF_PANEL - 24, height: PANEL_HEIGHT }, x, y }, draw);
  });
  if (panels.length === 0) return { height: 30, content: [label([16, 10], "No parameter varies.")] };
  return { height: Math.ceil(panels.length / 2) * rowHeight, content };
}

function varying<Column extends readonly [string, readonly number[]]>(columns: readonly Column[]): Column[] {
  return columns.filter(([, values]) => new Set(values.filter(Number.isFinite)).size > 1);
}

/** The axis of a parameter. A narrow range is counted from a round value, so that its ticks stay short. */
function axisOf(name: string, values: readonly number[]): { axis: Axis; scaled: number[] } {
  const [unit, size] = Object.hasOwn(UNITS, name) ? UNITS[name] : ["", 1];
  const inUnit = values.map((value) => Number.isFinite(value) ? value / size : NaN), [low, high] = rangeOf(inUnit);
  const origin = high - low < 1e-4 * Math.abs(high) ? Number(low.toPrecision(6)) : 0;
  const scaled = inUnit.map((value) => value - origin);
  const offset = origin === 0 ? "" : ` ${origin > 0 ? "−" : "+"} ${Math.abs(origin)}`;
  const text = `${name.replace(/_px$/, " length").replace("_", " ")}${offset}${unit && ` (${unit})`}`;
  return { axis: { label: text, range: rangeOf(scaled) }, scaled };
}
