import { changesOf, type FigureName, FIGURES, isGross, isMiss, type Score } from "./figures.ts";

const COLUMNS: Readonly<Record<string, FigureName>> = {
  "n": "count",
  "error %": "median_error_percent",
  "bias %": "bias_percent",
  "span": "median_span",
  "in 95 %": "coverage95_percent",
  "in 68 %": "coverage68_percent",
  "unconstrained %": "unconstrained_percent",
  "no-limb %": "no_limb_percent",
  "misses": "misses",
  "bound": "median_lower_bound",
  "score": "interval_score",
};

/** Shown where there is something to show, as there is for real photos. */
const EXTRA_COLUMNS: Readonly<Record<string, FigureName>> = {
  "on": "on_horizon",
  "off": "off_horizon",
  "dip rms": "dip_error_sigmas",
  "unstable %": "unstable_percent",
  "halved %": "unstable_size_percent",
};

/** The usual figures for each tag. First tags come first, then second tags, and last all the scores together. */
export function breakdownOf(scores: readonly Score[]): (string | number)[][] {
  const placed = scores.flatMap(({ tags }) => [...tags.entries()]).sort(([a], [b]) => a - b);
  const extras = Object.entries(EXTRA_COLUMNS).filter(([, figure]) => !Number.isNaN(FIGURES[figure].of(scores)));
  const columns = { ...COLUMNS, ...Object.fromEntries(extras) };
  const row = (name: string, group: readonly Score[]): (string | number)[] => [
    name,
    ...Object.values(columns).map((figure) => FIGURES[figure].of(group)),
  ];
  const rows = [...new Set(placed.map(([, tag]) => tag))].map((tag) => row(tag, tagged(scores, tag)));
  return [["class", ...Object.keys(columns)], ...rows, row("all", scores)];
}

/** The scores that have a tag; all of them, for none. */
export function tagged(scores: readonly Score[], tag: string | undefined): readonly Score[] {
  return tag === undefined ? scores : scores.filter(({ tags }) => tags.includes(tag));
}

/** One result in a line, in units of the true radius. */
export function describeScore(score: Score): string {
  const { name, tags, status, ratio, interval95, barrel, dip, traced } = score;
  const inPercent = (fraction: number): string => `${(100 * fraction).toFixed(2)}%`;
  const parts = [
    ratio === null ? status : `${ratio.toFixed(3)} of the truth`,
    interval95 &&
    `from ${interval95[0].toFixed(3)} ${interval95[1] === null ? "up" : `to ${interval95[1].toFixed(3)}`}`,
    barrel && `barrel ${inPercent(barrel.value)} ± ${inPercent(barrel.sigma)}, truly ${inPercent(barrel.truth)}`,
    dip && traced && `dip ${dip.deg.toFixed(1)}° ± ${dip.sigmaDeg.toFixed(1)}° for ${dip.trueDeg.toFixed(1)}°`,
    traced === "off" && "OFF THE HORIZON",
    ...changesOf(score).map((other) =>
      `${other.alteration}: ${other.dip ? `${other.dip.deg.toFixed(1)}°` : other.status}`
    ),
    isMiss(score) && (isGross(score) ? "MISSED GROSSLY" : "MISSED"),
  ];
  return `${name}${tags.length > 0 ? ` (${tags.join(", ")})` : ""}: ${parts.filter(Boolean).join(", ")}`;
}
