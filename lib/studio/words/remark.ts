import type { Measurement } from "../../fit/measurement_format.ts";
import { warningOf } from "../../words/notes.ts";
import { FIELDS } from "../fields.ts";
import type { Action, Remark } from "../protocol.ts";

const FLAG = /(?<![\w-])--([a-z][a-z0-9-]*[a-z0-9])/g;

/** What stands on the page for the options that are no field. */
const ACTIONS: Readonly<Record<string, Action>> = {
  joint: { label: "Add photos", addsPhotos: true },
  sun: { label: "Mark the Sun", tool: "sun" },
  moon: { label: "Mark the Moon", tool: "moon" },
  points: { label: "Place points", tool: "points" },
  near: { label: "Show other curves", tool: "curves" },
};

const DOUBTED_EDGE: Remark = {
  text: "Another edge may have been taken for the right one. Check that the dashed line follows it.",
  actions: actionsFor(["near"]),
};

/** The warnings of a result, each by its kind. `doubt` is the detector's. */
export function remarksOn({ warnings, notes = [] }: Pick<Measurement, "warnings" | "notes">, doubt?: string): Remark[] {
  return warnings.map((warning) => {
    const note = notes.find((note) => warningOf(note) === warning);
    if (note) return { text: note.text, actions: actionsFor(note.options) };
    return warning === doubt ? DOUBTED_EDGE : quoted(warning);
  });
}

/**
 * A message that has no kind, such as a reader's refusal of a file. Its words are left as they are. The sentences that
 * name flags are set apart, and a button leads to each flag's field. `options` are further ones that it is about.
 */
export function quoted(message: string, options: readonly string[] = []): Remark {
  const sentences = message.split(/(?<=\.) (?=[A-Z])/),
    plain = sentences.filter((sentence) => sentence.search(FLAG) < 0);
  const named = [...message.matchAll(FLAG)].map(([, flag]) => flag.replaceAll("-", "_"));
  const actions = actionsFor([...options, ...named]);
  if (plain.length === 0 || plain.length === sentences.length) return { text: message, actions };
  return {
    text: plain.join(" "),
    actions,
    forCommand: sentences.filter((sentence) => !plain.includes(sentence)).join(" "),
  };
}

/** The buttons that lead to those of some options which the page has. */
export function actionsFor(options: readonly string[]): Action[] {
  return [...new Set(options)].flatMap((option) => {
    const field = FIELDS.find(({ name }) => name === option);
    return field ? { label: field.label, field: field.name } : Object.hasOwn(ACTIONS, option) ? ACTIONS[option] : [];
  });
}
