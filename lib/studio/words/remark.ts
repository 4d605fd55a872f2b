import { FIELDS } from "../fields.ts";
import type { Action, Remark } from "../protocol.ts";

const FLAG = /(?<![\w-])--([a-z][a-z0-9-]*[a-z0-9])/g;
const NEEDS_COMMAND = "The rest needs the Biruni command, on a computer.";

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
  const sentences = message.split(/(?<=\.) (?=[A-Z])/).map((sentence) => {
    const flags = optionsIn(sentence), isOfCommand = /\bbiruni [a-z]+/.test(sentence);
    if (isOfCommand || (flags.length > 0 && !flags.some(actionFor))) return NEEDS_COMMAND;
    return sentence.replace(/\b([Pp])ass (?=--)/g, (_, p) => p === "P" ? "Set " : "set ").replace(FLAG, (_, flag) => {
      const action = actionFor(flag.replaceAll("-", "_"));
      return action ? `“${action.label}”` : "the Biruni command";
    });
  });
  const actions = [...new Set([...options, ...optionsIn(message)])].flatMap((option) => actionFor(option) ?? []);
  return { text: [...new Set(sentences)].join(" "), actions };
}

function optionsIn(text: string): string[] {
  return [...text.matchAll(FLAG)].map(([, flag]) => flag.replaceAll("-", "_"));
}

function actionFor(option: string): Action | undefined {
  const field = FIELDS.find(({ name }) => name === option);
  return field
    ? { label: field.label, field: field.name }
    : Object.hasOwn(ACTIONS, option)
    ? ACTIONS[option]
    : undefined;
}
