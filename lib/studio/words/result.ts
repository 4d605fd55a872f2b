import type { ErrorSource } from "../../fit/errors/sources.ts";
import type { Fit } from "../../fit/fit.ts";
import type { Measurement } from "../../fit/measurement_format.ts";
import { estimateOf, findingRows, inputRows, isJoint, likeliestOf, verdictOf } from "../../report/facts.ts";
import { formatLength } from "../../report/format.ts";
import type { Action, Explanation, Facts, Remark, Result, Row } from "../protocol.ts";
import { adviceOn } from "./advice.ts";
import { ADD_PHOTOS, CAUSES } from "./causes.ts";
import { quoted, remarksOn } from "./remark.ts";
import { isDisc, workingOf } from "./working.ts";

const METRES_PER_MILE = 1609.344;
/** A smaller share of the variance would show as 0%. */
const MIN_SHARE = 0.005;
/** The bodies whose names take an article. */
const NAMES: Readonly<Record<string, string>> = {
  earth: "the Earth",
  moon: "the Moon",
  sun: "the Sun",
  unknown: "this world",
};

const FIND_BY_HAND: readonly Action[] = [
  { label: "Show other curves", tool: "curves" },
  { label: "Place points", tool: "points" },
];

const IT_IS_THE_MOON: Action = { label: "It is the Moon", facts: { body: "moon" } };

/** A measurement with all its words. `fit` is absent for many photos together. `remarks` go before its own warnings. */
export function resultOf(
  measurement: Measurement,
  { fit, facts = {}, remarks = [] }: { fit?: Fit; facts?: Facts; remarks?: readonly Remark[] } = {},
): Result {
  const { radius_m, interval95_m } = measurement;
  const thinksInMiles = /ft|feet|mi|fl/i.test(facts.altitude ?? facts.distance ?? "");
  const miles = (metres: number): string => Number((metres / METRES_PER_MILE).toPrecision(4)).toLocaleString("en");
  const inMiles: Row[] = radius_m && thinksInMiles
    ? [["In miles", `${miles(radius_m)} (${miles(interval95_m![0])} to ${miles(interval95_m![1]!)})`]]
    : [];
  return {
    measurement,
    ...verdictOf(measurement),
    findings: [...inMiles, ...findingRows(measurement)],
    inputs: inputRows(measurement).map(([name, value, source]) => [name, value, source && quoted(source).text]),
    explanation: {
      ...headOf(measurement, fit),
      brief: briefOf(measurement),
      warnings: [...remarks, ...remarksOn(measurement, fit?.limb.doubt)],
      budget: measurement.budget.filter(({ share }) => share >= MIN_SHARE).map(({ source, share }) => [
        CAUSES[source as ErrorSource]?.label ?? capitalised(source),
        share,
      ]),
      working: fit ? workingOf(measurement, fit) : [],
    },
  };
}

function briefOf(measurement: Measurement): Explanation["brief"] {
  const { status, interval95_m } = measurement, [lowM = 0, highM] = interval95_m ?? [];
  const km = (metres: number): string => (metres / 1000).toLocaleString("en", { maximumSignificantDigits: 3 });
  if (status === "no-limb") return ["No edge", ""];
  if (status === "ok") return [estimateOf(measurement).value!, `${km(lowM)}–${km(highM!)} km`];
  const likeliest = likeliestOf(measurement);
  if (likeliest) return [likeliest.value.replace("about", "≈"), lowM > 0 ? `over ${km(lowM)} km` : ""];
  return [lowM > 0 ? `> ${formatLength(lowM, lowM / 100)}` : "No limit", ""];
}

function headOf(measurement: Measurement, fit?: Fit): Omit<Explanation, "brief" | "warnings" | "budget" | "working"> {
  const { status, body, message = "" } = measurement, name = NAMES[body] ?? capitalised(body);
  if (status === "no-limb") {
    const { text, actions } = quoted(fit?.limb.refusal ?? message);
    // A phone's photo of the Moon has a GPS height, and so is taken for the Earth until it is named.
    const mayBeMoon = body === "earth" && actions.some(({ field }) => field === "body");
    const next = { text: "", actions: [...mayBeMoon ? [IT_IS_THE_MOON] : [], ...actions, ...FIND_BY_HAND] };
    const value = mayBeMoon ? "Is this the Earth?" : "No edge found";
    return { lead: "", value, range: text, measured: "", next: fit && next };
  }
  if (status === "unconstrained") return boundOf(measurement, name, fit);
  const { value, range } = estimateOf(measurement);
  return {
    lead: `The radius of ${name} is about`,
    value: value!,
    range: `Very likely between ${range!.replace(/( km)? to /, " and ")}.`,
    measured: `${methodOf(measurement, name, fit)} ${comparisonOf(measurement)}`.trim(),
    next: adviceOn(measurement),
  };
}

/** What a limb shows when its bend cannot be told from none. */
function boundOf(measurement: Measurement, name: string, fit?: Fit): ReturnType<typeof headOf> {
  const [lowM] = measurement.interval95_m!;
  const next = adviceOn(measurement) ?? { text: "Photos from higher up show more of the bend.", actions: [ADD_PHOTOS] };
  const likeliest = likeliestOf(measurement);
  if (likeliest) {
    const least = lowM > 0 ? ` It is almost surely over ${formatLength(lowM, lowM / 100)}.` : "";
    return {
      lead: `The radius of ${name} is`,
      value: likeliest.value,
      range: `${capitalised(likeliest.range)}; ${likeliest.caveat}.`,
      measured: `${methodOf(measurement, name, fit)} “Probably” means two times in three.${least}`,
      next,
    };
  }
  if (!(lowM > 0)) {
    const [value, range] = measurement.reason === "too-few-points"
      ? ["Too few points to tell", "Place more points on the edge, from end to end."]
      : ["Too low to tell", "The edge was found, but from this height it sets no limit on the size."];
    return { lead: "", value, range, measured: fit ? fromHeight(measurement).trim() : "", next };
  }
  return {
    lead: `${capitalised(name)} is at least this large`,
    value: `over ${formatLength(lowM, lowM / 100)}`,
    range: "A smaller radius would not fit what the camera saw.",
    measured:
      `${
        fit ? fromHeight(measurement) : ""
      }A smaller ball would show a more sharply bent horizon. This one bends too ` +
      "little to say how much larger the ball is.",
    next,
  };
}

function methodOf(measurement: Measurement, name: string, fit?: Fit): string {
  if (isJoint(measurement)) {
    const count = measurement.photos.filter(({ used }) => used).length;
    if (measurement.sweeps?.length) {
      return `The camera turned, so Biruni could join the frames by the ground, and measure how far the horizon lies below level. ${count} photos were used.`;
    }
    return `Biruni found the one radius that fits ${count} photos best. Their chance errors partly cancel out.`;
  }
  if (fit && isDisc(fit)) {
    return `Biruni measured how wide ${name} looks. With its distance, that gives the radius: from its centre to its surface.`;
  }
  const from = fromHeight(measurement), source = fit?.solution?.vertical?.sighting.source;
  if (source) {
    return `${from}Biruni measured how far the horizon lies below level${
      source === "given" ? "" : `, which it found from the ${source === "stars" ? source : capitalised(source)}`
    }. The smaller the ball, the lower it lies.`;
  }
  return `${from}Biruni measured how much the horizon bends. The smaller the ball, the more it bends.`;
}

/** The height is always told, since a wrong one is the commonest slip, and may be left from an earlier visit. */
function fromHeight({ altitude_m }: Measurement): string {
  return altitude_m ? `The camera was ${formatLength(altitude_m, altitude_m / 100)} up. ` : "";
}

function comparisonOf({ reference_radius_m: acceptedM, interval95_m }: Measurement): string {
  if (!acceptedM) return "";
  const [low, high] = interval95_m!, accepted = `The accepted radius, ${formatLength(acceptedM, 1000)},`;
  return acceptedM >= low && acceptedM <= high!
    ? `${accepted} is inside your range.`
    : `${accepted} is outside your range. Check the facts, and that the line follows the edge.`;
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
