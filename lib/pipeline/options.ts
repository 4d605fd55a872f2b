import type { z } from "../deps/zod.ts";
import { InputError, shownValue, suggest } from "../io/input_error.ts";
import { losesDigits } from "../io/exact_digits.ts";
import type { Stage } from "./stage.ts";

/** The keys that lead to a value inside nested options. */
export type OptionPath = readonly (string | number)[];

/** An option that does not fit its schema. Its path lets a pipeline file or the command line point at it. */
export class OptionError extends InputError {
  constructor(stageName: string, readonly path: OptionPath, readonly complaint: string) {
    super(`${[stageName, ...path].join(".")} ${complaint}`);
  }
}

/** The options of a stage with their defaults, or an {@link OptionError}. */
export function checkOptions<Options>(stage: Pick<Stage<never, Options>, "name" | "options">, given: unknown): Options {
  const checked = stage.options.safeParse(given ?? {}, { reportInput: true, jitless: true });
  if (checked.success) return checked.data;
  const issue = rootCause(checked.error.issues);
  const path = issue.path as OptionPath;
  // A variable such as 0012 is kept as text, and is a number where only that will do.
  const asNumber = withNumberAt(given, path);
  if (asNumber !== undefined) return checkOptions(stage, asNumber);
  if (issue.code !== "unrecognized_keys") throw new OptionError(stage.name, path, complaintAbout(issue));
  const [key] = issue.keys;
  throw new OptionError(
    stage.name,
    [...path, key],
    `is not an option. ${suggest(key, Object.keys(shapeAt(stage.options, path)))}`,
  );
}

/** The schema of each option of a stage, by name. */
export function optionSchemas(stage: { readonly options: unknown }): Readonly<Record<string, z.ZodType>> {
  return shapeAt(stage.options, []);
}

/** A copy with the digits at a path made a number; undefined if what stands there is anything else. */
function withNumberAt(value: unknown, [key, ...rest]: OptionPath): unknown {
  if (key === undefined) return typeof value === "string" && losesDigits(value) ? Number(value) : undefined;
  const part = withNumberAt(Object(value)[key], rest);
  if (part === undefined) return undefined;
  return Array.isArray(value) ? value.with(Number(key), part) : { ...Object(value), [key]: part };
}

function rootCause(issues: readonly z.core.$ZodIssue[]): z.core.$ZodIssue {
  // A mistyped name also leaves a required option missing; the typing slip is the cause.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  if (issue.code !== "invalid_union") return issue;
  // Of the forms that an option may take, the one that was followed furthest is the one that was meant.
  const [deepest] = issue.errors.map(rootCause).sort((a, b) => b.path.length - a.path.length);
  return deepest?.path.length > 0 ? { ...deepest, path: [...issue.path, ...deepest.path] } : issue;
}

function complaintAbout(issue: z.core.$ZodIssue): string {
  if (issue.code === "custom") return issue.message;
  if (issue.input === undefined) return "is missing. Add it.";
  const given = shownValue(issue.input);
  switch (issue.code) {
    case "invalid_value":
      return `${given} is not known. ${
        suggest(typeof issue.input === "string" ? issue.input : given, issue.values.map(String))
      }`;
    case "invalid_type":
      return `is ${given}, but must be ${KIND_NAMES[issue.expected] ?? `a ${issue.expected}`}. Correct it.`;
    case "too_small":
      return `is ${given}, but must be ${issue.inclusive ? "at least" : "more than"} ${issue.minimum}. Correct it.`;
    case "too_big":
      return `is ${given}, but must be ${issue.inclusive ? "at most" : "less than"} ${issue.maximum}. Correct it.`;
    default:
      return `${given} is not allowed (${issue.message}). See docs/stages.md for its forms.`;
  }
}

const KIND_NAMES: Record<string, string> = {
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "a map of names and values",
};

/** The options that a schema allows at a path. */
function shapeAt(schema: unknown, path: OptionPath): Record<string, z.ZodType> {
  const { shape, innerType, element, in: piped } = (schema as { def?: Record<string, unknown> })?.def ?? {};
  if (innerType ?? piped) return shapeAt(innerType ?? piped, path);
  if (path.length === 0) return shape as Record<string, z.ZodType> ?? {};
  return shapeAt(element ?? (shape as Record<string, unknown> | undefined)?.[path[0]], path.slice(1));
}
