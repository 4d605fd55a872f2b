import { titleOf } from "../camera/photo.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import { attitudeOf, estimateOf, findingRows, inputRows, likeliestOf, type Row } from "./facts.ts";
import { formatLength, formatPercent } from "./format.ts";

/** The radius and its interval, or why there is none, in one line. */
export function headline(measurement: Measurement): string {
  const { status, message, solved = "radius" } = measurement;
  if (status === "no-limb") return `no limb. ${message}`;
  if (measurement.attitude) return attitudeOf(measurement);
  const { value, range } = estimateOf(measurement);
  if (value) return `${solved} ${value}, 95% interval ${range}`;
  const likeliest = likeliestOf(measurement);
  if (likeliest) return `radius ${likeliest.value}, ${likeliest.range}; ${likeliest.caveat}`;
  return `unconstrained${range ? `, ${range} (95%)` : ""}. ${message}`;
}

/** A measurement as lines for a terminal. */
export function summarise(measurement: Measurement): string {
  const { file: name, frame_time_s: frameTimeS, advice } = measurement;
  const rows = [...findingRows(measurement), ...inputRows(measurement), ...budgetRows(measurement)];
  if (advice) rows.push(["To do better", advice]);
  const lines = rows.map(([name, value, source]) =>
    `  ${name.toLowerCase().padEnd(13)} ${value}${source ? ` (${source})` : ""}`
  );
  const settings = Object.entries(measurement.matrix ?? {})
    .map(([variable, value]) => `, ${variable}=${typeof value === "object" ? JSON.stringify(value) : value}`);
  return [`${titleOf({ name, frameTimeS })}${settings.join("")}: ${headline(measurement)}`, ...lines].join("\n");
}

function budgetRows({ budget }: Measurement): Row[] {
  return budget.filter(({ share }) => share >= 0.005).map(({ source, sigma_m, share }, index) => {
    const size = sigma_m === null ? "" : `, ± ${formatLength(sigma_m, sigma_m / 10)}`;
    return [index === 0 ? "Error budget" : "", `${formatPercent(share, 0).padStart(4)}  ${source}${size}`];
  });
}
