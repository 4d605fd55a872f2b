// What is said of a log in more than one place. The commands know these texts by their form, to print each once.

const NOTE_OPENING = "The flight log ";
const MISS =
  /^.* was taken at \S+, (?<miss>.*? (?:before|after)) the flight log (?<log>.*), which runs (?<span>from .*?)\. /;
const SUGGESTION = /--clock-offset ([-+]\d+)h(?: to ([-+]\d+)h)? would/;

/** By how much a photo misses a log. */
export interface Miss {
  readonly takenMs: number;
  /** Positive if the photo is later than the log. */
  readonly lateMs: number;
  readonly span: string;
  /** The least and the greatest whole number of hours that would put it inside as `--clock-offset`. */
  readonly hours: readonly [number, number];
}

/** One of a track's notes as a warning, which is the same for every photo. */
export function logNote(name: string, note: string): string {
  return `${NOTE_OPENING}${name} ${note}`;
}

/** Whether a warning is about a log, and not about one photo. */
export function isLogNote(warning: string): boolean {
  return String(warning).startsWith(NOTE_OPENING);
}

/** A moment to the second; only its time of day for a log with no dates. */
export function formatMoment(unixMs: number, { hasZone, periodMs }: { hasZone: boolean; periodMs?: number }): string {
  return `${new Date(unixMs).toISOString().slice(periodMs ? 11 : 0, -5)}${hasZone ? "Z" : ""}`;
}

/** A length of time in its two largest units, as `2 h 5 min`. */
export function formatDuration(ms: number): string {
  const s = Math.round(Math.abs(ms) / 1000);
  const parts = [[s / 86_400, "d"], [s / 3600 % 24, "h"], [s / 60 % 60, "min"], [s % 60, "s"]] as const;
  const largest = parts.findIndex(([count]) => count >= 1);
  return parts.slice(largest, largest + 2 || undefined).filter(([count]) => count >= 1)
    .map(([count, unit]) => `${Math.floor(count)} ${unit}`).join(" ") || "0 s";
}

/** The error for a photo that lies outside a log. */
export function missMessage(photo: string, log: string, { takenMs, lateMs, span, hours }: Miss): string {
  const miss = `${formatDuration(lateMs)} ${lateMs > 0 ? "after" : "before"}`;
  return `${photo} was taken at ${formatMoment(takenMs, { hasZone: false })}, ${miss} the flight log ${log}, ` +
    `which runs ${span}. ${remedy(hours, "it")}`;
}

/** The errors of a batch, with those of photos that all miss one log made into one. */
export function withMissesJoined(messages: readonly string[]): string[] {
  const misses = messages.filter((message) => MISS.test(message)),
    found = misses.map((text) => MISS.exec(text)!.groups!);
  if (misses.length < 2 || found.some(({ log }) => log !== found[0].log)) return [...messages];
  const ranges = misses.map((message) => SUGGESTION.exec(message)?.slice(1) ?? [Infinity, -Infinity]);
  const hours = ranges.reduce<[number, number]>(
    ([low, high], [from, to = from]) => [Math.max(low, Number(from)), Math.min(high, Number(to))],
    [-Infinity, Infinity],
  );
  const joined = `${misses.length} photos lie outside the flight log ${found[0].log}, which runs ${found[0].span}: ` +
    `the first is ${found[0].miss} it, and the last ${found.at(-1)!.miss}. ${remedy(hours, "them all")}`;
  return [...messages.filter((message) => !MISS.test(message)), joined];
}

function remedy([from, to]: readonly [number, number], whom: string): string {
  const signed = (hours: number): string => `${hours < 0 ? "" : "+"}${hours}h`;
  return from > to
    ? `No whole number of hours would put ${whom} inside. Give the time to add to the camera's clock with --clock-offset.`
    : `If the clocks keep different zones, --clock-offset ${signed(from)}${to > from ? ` to ${signed(to)}` : ""} ` +
      `would put ${whom} inside.`;
}
