import type { Measurement } from "../fit/measurement.ts";
import { formatLength, formatPercent } from "./format.ts";

/** The radius and its interval, or why there is none, in one line. */
export function headline({ status, radius_m, sigma_m, interval95_m, message }: Measurement): string {
  if (status === "no-limb") return `no limb. ${message}`;
  const [low, high] = interval95_m!;
  if (status === "unconstrained") {
    return `unconstrained${low > 0 ? `, over ${formatLength(low)} (95%)` : ""}. ${message}`;
  }
  const length = (metres: number): string => formatLength(metres, sigma_m! / 3);
  return `radius ${length(radius_m!)}, 95% interval ${length(low)} to ${length(high!)}`;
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
  return [`${file}: ${headline(measurement)}`, ...rows.map(([label, text]) => `  ${label.padEnd(13)} ${text}`)].join(
    "\n",
  );
}

const INPUT_FORMATS: Record<string, [label: string, format: (value: number) => string]> = {
  focal_px: ["focal length", (px) => `${px.toFixed(0)} px`],
  altitude_m: ["altitude", formatLength],
  distance_m: ["distance", formatLength],
  lens_barrel: ["lens barrel", formatPercent],
  limb_height_m: ["limb height", (metres) => formatLength(metres, 100)],
};
