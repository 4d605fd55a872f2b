// The warnings of a fit. Code makes and reads them by their kinds, and this file alone gives them words. What was found
// is said apart from the command's remedy, so that the page can offer its own.

/** What a warning is about. */
export type NoteKind =
  | "airless-edge"
  | "stray-points"
  | "few-points"
  | "off-centre"
  | "two-levels"
  | "level-far-off"
  | "level-disputed"
  | "zone-doubt"
  | "level-not-earth"
  | "height-disputed"
  | "unlisted-body"
  | "far-from-accepted"
  | "counted-once"
  | "left-out"
  | "many-strays"
  | "two-edges"
  | "other-lens"
  | "no-sweep"
  | "sweep-of-lens"
  | "other-focal-length";

/** A warning with its kind. */
export interface Note {
  /** What it is about. */
  readonly kind: NoteKind;
  /** What was found, in words that name no flag. */
  readonly text: string;
  /** What to do about it with the command. */
  readonly remedy?: string;
  /** The options that would mend it. */
  readonly options: readonly string[];
}

/** A level, and what it and the bow give as the dip. */
export interface Dispute {
  readonly source: "sun" | "moon" | "stars" | "given";
  readonly isFound?: boolean;
  readonly dips: readonly [ofLevel: Dip, ofOther: Dip];
}
type Dip = readonly [deg: number, sigmaDeg: number];
type Words = readonly [text: string, remedy?: string, ...options: string[]];

const LEVELS = { sun: "the Sun", moon: "the Moon", stars: "the star field", given: "the pitch" };
const NO_SWEEP = {
  untied: "nothing on the ground could be followed.",
  steady: "the camera did not turn.",
  warped: "the ground moves as no rigid camera would show it. If the video was stabilised, turn that off.",
};
const UNIT_SLIPS = {
  feet: "feet were read as metres: write 35000ft",
  km: "kilometres were read as metres: write 420km",
};

const WORDS = {
  "airless-edge": () => [
    "The edge shows none of the Earth's air, and may be a window's frame, a wing or a rim.",
    "Crop the photo to the horizon or, for another body, pass --body.",
    "body",
  ],
  "stray-points": (strays: number, count: number) => [
    `${strays} of the ${count} points ${
      strays === 1 ? "lies" : "lie"
    } far from the curve of the rest, and did not count.`,
  ],
  "few-points": (count: number, sigmaPx: number, enough: number) => [
    `${count} points are too few to show how well they were placed, so each is taken to be good to ` +
    `${sigmaPx.toFixed(1)} px. Place ${enough} or more, from end to end.`,
  ],
  "off-centre":
    () => ["The horizon is far from the centre of the frame, where the lens bends it. That widens the interval."],
  "two-levels": ({ isFound, dips: [one, other] }: Dispute) => {
    const text = `Two verticals give dips of ${shown(one)} and ${shown(other)}, so neither is used.`;
    return isFound ? [text, "Mark the real one with --sun or --moon.", "sun", "moon"] : [`${text} Give only one.`];
  },
  "level-far-off": (dispute: Dispute) => [
    `${finding(dispute)}. So far off, it is not used. If it is no lamp or reflection, check ${factsOf(dispute)}.`,
  ],
  "level-disputed": (dispute: Dispute) => {
    const text = `${finding(dispute)}. They disagree, so the interval covers both. Check ${factsOf(dispute)}.`;
    return dispute.isFound ? [text, "If it is a lamp or a reflection, pass --vertical none.", "vertical"] : [text];
  },
  "zone-doubt": () => [
    "A clock that is an hour off would suit this photo too, and the interval allows for that.",
    "If its zone is right, pass --clock-error, such as 30s.",
    "clock_error",
  ],
  "level-not-earth": () => ["The Sun and the Moon serve as a level only on the Earth."],
  "height-disputed": () => [
    "The curve of the limb does not suit the stated height and the radius, so the attitude allows for either to be " +
    "wrong. Check the height, the focal length and the overlay.",
  ],
  "unlisted-body": (name: string, meant: string) => [
    `"${name}" is not a listed body, so it was measured as an airless sphere.`,
    `If you meant ${meant}, pass --body ${meant}.`,
    "body",
  ],
  "far-from-accepted": (body: string, acceptedM: number, slip?: keyof typeof UNIT_SLIPS) => [
    `The accepted radius of ${body}, ${Math.round(acceptedM / 1000).toLocaleString("en")} km, lies far outside the ` +
    "interval. The usual causes are feet given for metres, km given for m, a cropped photo, or a wrong edge." +
    (slip ? ` It would fit if ${UNIT_SLIPS[slip]}.` : ""),
    "Check the edge with --overlay.",
  ],
  "counted-once": (titles: readonly string[], count: number) => [
    `One photo (${titles.join(", ")}) was given ${count} times, and is counted once.`,
  ],
  "left-out": (title: string, reason: string, more: number) =>
    more === 0
      ? [`${title} was left out: ${reason}.`]
      : [`${title} was left out: ${reason}. So were ${more} more.`, "They are named by --json and --report."],
  "many-strays": (strays: number, count: number) => [
    `${strays} of ${count} limbs disagree with the rest.`,
    "Check with --report that the rest are the horizon.",
  ],
  "two-edges": () => [
    "Most limbs bend differently from a few sharp ones, so they are not all the horizon.",
    "Check them with --report, and crop away what is not the horizon.",
  ],
  "other-lens": (lens: string) => [
    `The horizons bend as the assumed lens would not. It was taken for ${lens}, and learnt from them.`,
  ],
  "no-sweep": (why: keyof typeof NO_SWEEP) => [
    `The frames were not tied into a sweep, so the result rests on the horizon's bow: ${NO_SWEEP[why]}`,
  ],
  "sweep-of-lens": () => [
    "The ground tied the frames together and showed the lens. Their limbs do not lie on one horizon that tells more " +
    "than each does alone, so the dip rests on their bows.",
    "Check the limbs with --report, or for a video measure more frames with a shorter --every.",
  ],
  "other-focal-length": (shownPx: number, statedPx: number) => [
    `The ground shows a focal length of about ${Number(shownPx.toPrecision(3))} px, far from the ` +
    `${statedPx.toFixed(0)} px that was stated. Check that, or give it a wider spread.`,
    undefined,
    "focal_px",
  ],
} as const satisfies Record<NoteKind, (...facts: never[]) => Words>;

/** The note of a kind, about some facts. */
export function noteOf<Kind extends NoteKind>(kind: Kind, ...facts: Parameters<typeof WORDS[Kind]>): Note {
  const [text, remedy, ...options] = (WORDS[kind] as (...facts: unknown[]) => Words)(...facts);
  return { kind, text, ...remedy && { remedy }, options };
}

/** A note as the command words it. */
export function warningOf({ text, remedy }: Note): string {
  return remedy ? `${text} ${remedy}` : text;
}

/** A result with more notes, each of them also among its warnings. */
export function withNotes<T extends { readonly warnings: readonly string[]; readonly notes?: readonly Note[] }>(
  result: T,
  notes: readonly Note[],
): T {
  if (notes.length === 0) return result;
  return {
    ...result,
    warnings: [...result.warnings, ...notes.map(warningOf)],
    notes: [...result.notes ?? [], ...notes],
  };
}

function shown([deg, sigmaDeg]: Dip): string {
  return `${deg.toFixed(1)}° ± ${sigmaDeg.toPrecision(2)}°`;
}

function finding({ source, isFound, dips: [level, bow] }: Dispute): string {
  const name = isFound ? `A spot that looks like ${LEVELS[source]}` : `T${LEVELS[source].slice(1)}`;
  return `${name} gives a dip of ${shown(level)}, and the bow of the horizon ${shown(bow)}`;
}

function factsOf({ source }: Dispute): string {
  return source === "given" ? "its sign and its spread" : "the time, its zone and the place";
}
