/** A fault in what the user gave. Its message names the place, the cause and the remedy; no stack is shown. */
export class InputError extends Error {
  /** Tells this error from others, across workers too. */
  override readonly name: string = "InputError";
}

/** Whether the user can mend this error. Goes by name, since a user's stage may hold another copy of the class. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === "InputError";
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const MAX_SHOWN_LENGTH = 200;

/** Any value as a message quotes it: briefly, however large it is. */
export function shownValue(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" && typeof value !== "string") {
    return `${String(value)}${typeof value === "bigint" ? "n" : ""}`;
  }
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (!["Object", "Array", "String", "Null", "Date"].includes(kind)) {
    return `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
  }
  try {
    const text = JSON.stringify(value, (_, part) => ArrayBuffer.isView(part) ? "..." : part);
    return text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}...` : text;
  } catch {
    return "an object";
  }
}

/** The value of an option that is absent or one of some names. A caller in JavaScript may have mistyped it. */
export function checkChoice<T extends string | undefined>(
  option: string,
  value: T,
  choices: readonly string[],
  Fault: new (message: string) => Error = InputError,
): T {
  if (value === undefined || choices.includes(value)) return value;
  throw new Fault(`${option} ${shownValue(value)} is not known. ${suggest(String(value), choices)}`);
}

/** The remedy for a mistyped name: the nearest of `choices`, or the list of them. */
export function suggest(typed: string, choices: readonly string[]): string {
  const [nearest] = choices
    .map((choice) => ({ choice, edits: editsToReach(typed.toLowerCase(), choice.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  if (!nearest) return "There are none to choose from.";
  if (nearest.edits <= Math.max(1.5, typed.length / 3)) return `Did you mean "${nearest.choice}"?`;
  return `Choose from: ${choices.join(", ")}.`;
}

/** Edit distance with transpositions, where stopping short of the end of `target` counts as half an edit. */
function editsToReach(typed: string, target: string): number {
  const rows = [Array.from({ length: target.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= Math.min(typed.length, 80); i++) {
    const row = [i], above = rows[i - 1];
    for (let j = 1; j <= target.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (typed[i - 1] === target[j - 1] ? 0 : 1));
      const swapped = i > 1 && typed[i - 1] === target[j - 2] && typed[i - 2] === target[j - 1];
      if (swapped) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  const last = rows[rows.length - 1];
  return Math.min(last[target.length], Math.min(...last) + 0.5);
}
