import { basename, dirname, extname } from "node:path";
import { type InputError, suggest } from "../../io/input_error.ts";
import type { OptionPath } from "../options.ts";
import { isRecord } from "./source.ts";

/** The values of params and fan-out variables, by name. */
export type Scope = Readonly<Record<string, unknown>>;

const REFERENCE = /\$\{([^}]*)\}/g;

const PATH_PARTS: Record<string, (path: string) => string> = {
  name: (path) => basename(path),
  stem: (path) => basename(path, extname(path)),
  dir: dirname,
  // A fan-out gives its own, which differs from that of every other item.
  unique: (path) => basename(path, extname(path)),
};

/** The variables that a value mentions, at any depth. */
export function variablesIn(value: unknown): string[] {
  if (typeof value === "string") return [...value.matchAll(REFERENCE)].map(([, name]) => name.split(".")[0].trim());
  return value !== null && typeof value === "object" ? Object.values(value).flatMap(variablesIn) : [];
}

/**
 * Replaces each `${name}` and `${name.field}`. A text that is one reference keeps the type of what it refers to, and
 * an option that refers to nothing (null, or an empty cell) is left out.
 */
export function fillIn(
  value: unknown,
  scope: Scope,
  errorAt: (path: OptionPath, message: string) => InputError,
): unknown {
  const fill = (part: unknown, path: OptionPath): unknown => {
    if (Array.isArray(part)) return part.map((entry, index) => fill(entry, [...path, index]));
    if (isRecord(part)) {
      const entries = Object.entries(part).map(([key, entry]) => [key, fill(entry, [...path, key])]);
      return Object.fromEntries(entries.filter(([, entry]) => entry !== undefined));
    }
    if (typeof part !== "string") return part;
    const refuse = (message: string): InputError => errorAt(path, message);
    const whole = /^\$\{([^}]*)\}$/.exec(part);
    if (whole) return lookUp(whole[1], scope, refuse) ?? undefined;
    return part.replace(REFERENCE, (_, reference) => String(lookUp(reference, scope, refuse) ?? ""));
  };
  return fill(value, []);
}

function lookUp(reference: string, scope: Scope, refuse: (message: string) => InputError): unknown {
  if (Object.hasOwn(scope, reference.trim())) return scope[reference.trim()];
  let value: unknown = scope;
  for (const key of reference.trim().split(".")) {
    if (isRecord(value) && Object.hasOwn(value, key)) value = value[key];
    else if (typeof value === "string" && Object.hasOwn(PATH_PARTS, key)) value = PATH_PARTS[key](value);
    else {
      const known = Object.keys(isRecord(value) ? value : typeof value === "string" ? PATH_PARTS : {});
      const remedy = known.length > 0 ? suggest(key, known) : 'Declare it under "params".';
      throw refuse(`"\${${reference}}" refers to "${key}", which is not defined. ${remedy}`);
    }
  }
  return value;
}
