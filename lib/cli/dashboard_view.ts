import type { FitEvent } from "../fit/methods/types.ts";
import { formatLength, withoutControls } from "../report/format.ts";

/** What a dashboard knows of one fit. */
export interface FitState {
  readonly event: FitEvent;
  readonly item: string;
  /** The best loss after each iteration of the present stage. */
  readonly losses: number[];
  readonly startMs: number;
  readonly elapsedMs: number;
}

const LABEL_COLUMNS = 10;
const BARS = "▁▂▃▄▅▆▇█";
const STALL_ITERATIONS = 60;
/** An arc fit whose mean loss is above this has points that are not on one limb. */
const POOR_LOSS = 9;

const ENDINGS: Record<NonNullable<FitEvent["stop"]>, string> = {
  "converged": "converged",
  "no-improvement": "found nothing better",
  "max-iterations": "cut short",
  "not-finite": "found no finite loss",
};

/** The rows of a framed panel that fits a size. */
export function panelFor(state: FitState, { columns, rows }: { columns: number; rows: number }): string[] {
  const { event, event: { values }, item } = state, inner = columns - 4, room = inner - LABEL_COLUMNS;
  const loss = `${lossText(event.loss).padEnd(11)} `, dots = "●".repeat(event.stage).padEnd(event.stages, "○");
  const fields = [
    ["stage", `${dots} ${event.stage} of ${event.stages}: ${event.label}`],
    ["progress", `${progressText(event)}, ${(state.elapsedMs / 1000).toFixed(1)} s`],
    ["loss", loss + sparkline(state.losses, room - loss.length)],
    ["radius", lengthText(values.radius)],
    ["altitude", lengthText(values.altitude)],
    ["angles", `dip ${degrees(values.dip)}, pitch ${degrees(values.pitch)}, roll ${degrees(values.roll)}`],
    ["focal", `${values.focal_px.toFixed(1)} px`],
    ...warningsOf(event).map((warning) => ["warning", warning]),
    ...hintsOf(state).map((hint) => ["hint", hint]),
  ];
  const body = fields.flatMap(([label, text]) =>
    wrap(withoutControls(text), room).map((line, i) => (i === 0 ? label : "").padEnd(LABEL_COLUMNS) + line)
  );
  const title = ` ${withoutControls(item || "fit").replace(/\s/g, " ").slice(2 - inner)} `;
  return [
    `╭─${title.padEnd(inner + 1, "─")}╮`,
    ...body.slice(0, rows - 2).map((line) => `│ ${line.padEnd(inner)} │`),
    `╰${"─".repeat(inner + 2)}╯`,
  ];
}

/** The same news as lines for a log. The last event of a fit gives its warnings and hints. */
export function lineFor(state: FitState): string {
  const { event, item } = state, prefix = item ? `${item}: ` : "";
  const lines = event.warnings
    ? [...warningsOf(event).map((text) => `warning: ${text}`), ...hintsOf(state).map((text) => `hint: ${text}`)]
    : [
      `stage ${event.stage} of ${event.stages} (${event.label}), ${progressText(event)}: loss ${
        lossText(event.loss)
      }, ` +
      `radius ${lengthText(event.values.radius)}, altitude ${lengthText(event.values.altitude)}`,
    ];
  return lines.map((line) => `${prefix}${line}\n`).join("");
}

function warningsOf({ warnings, onBound }: FitEvent): readonly string[] {
  return warnings ?? onBound.map((name) => `The ${name} is on its bound.`);
}

function hintsOf({ event, losses }: FitState): string[] {
  const isStalled = !event.stop && losses.at(-STALL_ITERATIONS) === event.loss;
  const hints = [
    isStalled && "The loss has stopped falling. --minimizer-preset fast would end sooner.",
    event.stop && event.label.includes("l2") && event.loss > POOR_LOSS &&
    "Points lie far from the curve. --loss-function l1 pays less heed to strays.",
    event.stop && event.values.dip < 1 &&
    "The limb is nearly straight. A higher camera or a wider view shows more bend.",
    event.warnings && "A low loss is not a small error: go by the interval, which carries the lens and the air too.",
  ];
  return hints.filter((hint) => typeof hint === "string");
}

function progressText({ iteration, stop }: FitEvent): string {
  if (!stop) return `iteration ${iteration}`;
  return iteration > 0 ? `${ENDINGS[stop]} after ${iteration} iterations` : "solved";
}

/** The fall of the loss, on a logarithmic scale above its least value. */
function sparkline(losses: readonly number[], width: number): string {
  const finite = losses.filter(Number.isFinite), count = Math.min(width, finite.length);
  const least = finite.at(-1)!, fall = finite[0] - least || 1, decades = 5;
  return Array.from({ length: count }, (_, i) => {
    const height = 1 + Math.log10((finite[Math.floor(i * finite.length / count)] - least) / fall) / decades;
    return BARS[Math.round((height > 0 ? Math.min(height, 1) : 0) * (BARS.length - 1))];
  }).join("");
}

function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{${width}}`, "g")) ?? [""];
}

function lossText(loss: number): string {
  return Math.abs(loss) < 1e-3 ? loss.toExponential(2) : loss.toPrecision(5);
}

function lengthText(metres: number): string {
  return metres > 0 && metres < 1e15 ? formatLength(metres) : "none yet";
}

function degrees(angleDeg: number): string {
  return `${angleDeg.toFixed(2)}°`;
}
