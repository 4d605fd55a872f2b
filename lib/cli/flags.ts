import { statIfPresent } from "../io/files.ts";
import { InputError, suggest } from "../io/input_error.ts";
import { withUnquotedWords } from "./unquoted_values.ts";

/** One flag of a command. */
export interface Flag {
  /** What it does, in a line. */
  readonly help: string;
  /** The name of its value in the help. A flag without one is a switch. */
  readonly value?: string;
  /** A one-letter form. */
  readonly short?: string;
  /** Another long name. */
  readonly alias?: string;
}

/** Flags by their long names, without the dashes. */
export type Flags = Readonly<Record<string, Flag>>;

/** A command line, taken apart. */
export class Arguments {
  /** The words that are not flags. */
  readonly words: string[] = [];
  readonly #values = new Map<string, string[]>();

  /** Reads `--name value`, `--name=value`, `-n value` and `-nvalue`. After `--` all are words. */
  constructor(args: readonly string[], flags: Flags) {
    const rest = [...args];
    for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
      if (arg === "--") this.words.push(...rest.splice(0));
      else if (!/^--?[a-z]/i.test(arg)) this.words.push(arg);
      else if (/^-[^=]*\.\w+$/.test(arg) && statIfPresent(arg)) {
        throw new InputError(`${arg} is a file, but reads as a flag. Put it last, after --, or write ./${arg}.`);
      } else {
        const [typed, attached] = /^-\w[^=]/.test(arg) ? [arg.slice(0, 2), arg.slice(2)] : arg.split(/=(.*)/s),
          name = nameOf(typed, flags),
          { value } = flags[name];
        if (!value && attached !== undefined) {
          throw new InputError(`${typed} takes no value. Leave out "=${attached}".`);
        }
        if (value && attached === undefined && (rest.length === 0 || rest[0].startsWith("--"))) {
          throw new InputError(`${typed} needs a value. Write it as ${typed} ${value}.`);
        }
        this.#values.set(name, [
          ...this.all(name),
          value ? withUnquotedWords(attached ?? rest.shift()!, value, rest) : "",
        ]);
      }
    }
  }

  /** Whether a flag was given. */
  has(name: string): boolean {
    return this.#values.has(name);
  }

  /** The last value given for a flag. */
  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  /** Every value given for a flag. */
  all(name: string): readonly string[] {
    return this.#values.get(name) ?? [];
  }

  /** The flags among some, as words of a command line. */
  spelt(flags: Flags): string[] {
    return Object.entries(flags).flatMap(([name, { value }]) =>
      this.all(name).map((text) => value ? `--${name}=${text}` : `--${name}`)
    );
  }

  /** The value of a flag that must be a whole number of at least `least`. */
  integer(name: string, least = 0): number | undefined {
    const text = this.text(name);
    if (text === undefined || (/^-?\d+$/.test(text) && Number(text) >= least)) {
      return text === undefined ? text : Number(text);
    }
    throw new InputError(`--${name} "${text}" is not allowed. Give a whole number from ${least}.`);
  }
}

function nameOf(typed: string, flags: Flags): string {
  const spellings = Object.entries(flags).flatMap(([name, { short, alias }]) =>
    [`--${name}`, short && `-${short}`, alias && `--${alias}`].flatMap((spelling) =>
      spelling ? [{ name, spelling }] : []
    )
  );
  const found = spellings.find(({ spelling }) => spelling === typed);
  if (found) return found.name;
  const remedy = suggest(typed, Object.keys(flags).map((name) => `--${name}`));
  throw new InputError(`${typed} is not a flag of this command. ${remedy.length > 120 ? "See --help." : remedy}`);
}

/** Flags as lines of help. */
export function describeFlags(flags: Flags, headings: Readonly<Record<string, string>> = {}): string {
  const rows = Object.entries(flags).map(([name, { short, alias, value, help }]) => ({
    usage: `${[short && `-${short}`, `--${name}`, alias && `--${alias}`].filter(Boolean).join(", ")} ${value ?? ""}`,
    help,
    heading: Object.hasOwn(headings, name) ? `\n${headings[name]}\n` : "",
  }));
  return rows.map(({ heading, usage, help }) =>
    `${heading}  ${usage.length > 27 ? `${usage}\n${" ".repeat(29)}` : usage.padEnd(27)} ${help}`
  ).join("\n").replace(/^\n/, "");
}
