import type { Interval, Measurement } from "../fit/measurement.ts";
import { formatLength, formatPercent } from "./format.ts";

/** The radius and its interval, or why there is none, in one line. */
export function headline(measurement: Measurement): string {
  const { status, message, solved } = measurement;
  if (status === "no-limb") return `no limb. ${message}`;
  const [value, sigma, [low, high]] = solved
    ? [measurement.altitude_m, measurement.altitude_sigma_m, measurement.altitude_interval95_m!]
    : [measurement.radius_m, measurement.sigma_m, measurement.interval95_m!];
  if (status === "unconstrained") {
    const limit = high ? `, under ${formatLength(high)} (95%)` : low > 0 ? `, over ${formatLength(low)} (95%)` : "";
    return `unconstrained${limit}. ${message}`;
  }
  const length = (metres: number): string => formatLength(metres, sigma! / 3);
  return `${solved ?? "radius"} ${length(value!)}, 95% interval ${length(low)} to ${length(high!)}`;
}

/** A measurement as lines for a terminal. */
export function summarise(measurement: Measurement): string {
  const { file, radius_m, reference_radius_m, body, limb, residual_px, inputs, budget } = measurement;
  const rows: [string, string][] = [];
  if (radius_m && reference_radius_m) {
    const excess = radius_m / reference_radius_m - 1;
    const relation = `${formatPercent(Math.abs(excess))} ${excess < 0 ? "under" : "over"}`;
    rows.push(["compared", `${relation} the accepted ${formatLength(reference_radius_m)} for ${body}`]);
  }
  const { mass_kg, mass_sigma_kg, density_kg_m3, density_sigma_kg_m3, pitch_deg, roll_deg, advice } = measurement;
  const { horizon } = measurement;
  if (horizon) {
    rows.push([
      "ellipsoid",
      `shows ${formatLength(horizon.shown_radius_m)} here; the horizon is ${formatLength(horizon.distance_m)} away`,
    ]);
  }
  const { level, interval_m } = measurement as { level?: number; interval_m?: Interval | null };
  if (level && interval_m) {
    const [low, high] = interval_m;
    rows.push([
      `${formatPercent(level)} interval`,
      high ? `${formatLength(low)} to ${formatLength(high)}` : `over ${formatLength(low)}`,
    ]);
  }
  if (mass_kg) rows.push(["mass", `${mass_kg.toExponential(2)} ± ${mass_sigma_kg!.toExponential(1)} kg`]);
  if (density_kg_m3) rows.push(["density", `${density_kg_m3.toFixed(0)} ± ${density_sigma_kg_m3!.toFixed(0)} kg/m³`]);
  if (measurement.solved && pitch_deg !== undefined) {
    rows.push(["attitude", `pitch ${pitch_deg.toFixed(2)}°, roll ${roll_deg!.toFixed(2)}°`]);
  }
  if (residual_px !== null) rows.push(["limb", `${limb.length} points, ${residual_px.toFixed(2)} px rms from the fit`]);
  for (const [name, { value, sigma, source }] of Object.entries(inputs)) {
    const [label, format] = INPUT_FORMATS[name] ?? [name, String];
    if (value !== 0 || sigma !== 0) rows.push([label, `${format(value)} ± ${format(sigma)} (${source})`]);
  }
  const terms = budget.filter(({ share }) => share >= 0.005).map(({ source, sigma_m, share }) =>
    `${formatPercent(share, 0).padStart(4)}  ${source}${
      sigma_m === null ? "" : `, ± ${formatLength(sigma_m, sigma_m / 10)}`
    }`
  );
  rows.push(...terms.map((term, i): [string, string] => [i === 0 ? "error budget" : "", term]));
  if (advice) rows.push(["to do better", advice]);
  return [`${file}: ${headline(measurement)}`, ...rows.map(([label, text]) => `  ${label.padEnd(13)} ${text}`)].join(
    "\n",
  );
}

const INPUT_FORMATS: Record<string, [label: string, format: (value: number) => string]> = {
  focal_px: ["focal length", (px) => `${px.toFixed(0)} px`],
  radius_m: ["radius", formatLength],
  altitude_m: ["altitude", formatLength],
  distance_m: ["distance", formatLength],
  lens_barrel: ["lens barrel", formatPercent],
  limb_height_m: ["limb height", (metres) => formatLength(metres, 100)],
};
