import type { Measurement } from "../../fit/measurement_format.ts";
import { warningOf } from "../../words/notes.ts";
import { FIELDS } from "../fields.ts";
import type { Action, Remark } from "../protocol.ts";

const FLAG = /(?<![\w-])--([a-z][a-z0-9-]*[a-z0-9])/g;
/** A flag, and the word after it, which may be its value. */
const FLAG_AND_WORD = new RegExp(`${FLAG.source}(?:([ =])([\\w+.-]*\\w))?`, "g");
/** The field's word for the edge, where it is no part of a file's name. */
const LIMB = /\b(the|an?|no|its) limb\b(?![.-]\w)/gi;
const NEEDS_COMMAND = "The Biruni command, on a computer, can do more about this.";

/** What stands on the page for the flags that are no field. */
const ACTIONS: Readonly<Record<string, Action>> = {
  joint: { label: "Add photos", addsPhotos: true },
  sun: { label: "Mark the Sun", tool: "sun" },
  moon: { label: "Mark the Moon", tool: "moon" },
  points: { label: "Place points", tool: "points" },
};

/**
 * A message of the command as the page shows it. A flag becomes the name of its field, with a button that leads there.
 * A sentence that offers only what the page lacks says so. `options` are further options that the message is about.
 */
export function remarkOf(message: string, options: readonly string[] = []): Remark {
  const sentences = message.split(/(?<=\.) (?=[A-Z])/).map(reworded);
  const actions = [...new Set([...options, ...optionsIn(message)])].flatMap((option) => actionFor(option) ?? []);
  return { text: [...new Set(sentences)].join(" "), actions };
}

/** The warnings of a result. One that has a kind is shown without the command's remedy, and with the page's buttons. */
export function remarksOn({ warnings, notes = [] }: Pick<Measurement, "warnings" | "notes">): Remark[] {
  return warnings.map((warning) => {
    const note = notes.find((note) => warningOf(note) === warning);
    return note
      ? { text: note.text, actions: note.options.flatMap((option) => actionFor(option) ?? []) }
      : remarkOf(warning);
  });
}

function reworded(given: string): string {
  // The page is its own overlay, and always joins its photos.
  let sentence = given.replace("Check it with --overlay", "Check that the line follows the edge")
    .replace(/,? (with|and use|and pass) --joint\b/, "").replace(
      LIMB,
      (_, before) => `${before.replace(/^a$/i, "$&n")} edge`,
    );
  const flags = [...sentence.matchAll(FLAG)].map(([flag]) => flag),
    absent = flags.filter((flag) => !actionFor(optionOf(flag)));
  if (/\bbiruni [a-z]+/.test(sentence) || (absent.length > 0 && absent.length === flags.length)) return NEEDS_COMMAND;
  for (const flag of absent) {
    // It goes with the words that join it to the rest of its list.
    const item = `${flag}(?![\\w-])(?: in \\w+)?`;
    sentence = sentence.replace(new RegExp(`(?:,? or|,) ${item}|${item}(?:,? or|,) `), "");
  }
  return sentence.replace(/\b([Pp])ass (?=--)/g, (_, p) => p === "P" ? "Set " : "set ")
    .replace(FLAG_AND_WORD, (_, flag, gap = "", word = "") => {
      const option = optionOf(flag), label = actionFor(option)?.label;
      const choice = FIELDS.find(({ name }) => name === option)?.choices?.find(([value]) => value && value === word)
        ?.[1];
      const value = choice ? ` to “${choice}”` : /^[+-]?\d/.test(word) ? ` to ${word}` : gap + word;
      return (label ? `“${label}”` : "an option of the Biruni command") + value;
    });
}

function optionsIn(text: string): string[] {
  return [...text.matchAll(FLAG)].map(([flag]) => optionOf(flag));
}

function optionOf(flag: string): string {
  return flag.replace(/^--/, "").replaceAll("-", "_");
}

function actionFor(option: string): Action | undefined {
  const field = FIELDS.find(({ name }) => name === option);
  if (field) return { label: field.label, field: field.name };
  return Object.hasOwn(ACTIONS, option) ? ACTIONS[option] : undefined;
}
