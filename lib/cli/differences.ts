import type { Difference } from "../api/record/differences.ts";

const MAX_VALUE_LENGTH = 60;

/** A difference as a line for people. */
export function describeDifference({ kind, name, before, after }: Difference): string {
  if (kind === "file") {
    return `the file ${name} ${before === undefined ? "is new" : after === undefined ? "is gone" : "has changed"}`;
  }
  if (kind === "step") return `the stage ${name} had ${before} steps, and has ${after}`;
  if (kind === "code" && isHash(before) && isHash(after)) {
    return name === "code_sha256" ? "the code has changed" : `the stage ${name} has changed`;
  }
  const subject = kind === "option" ? `the option ${name}` : name;
  const share = kind === "figure" && typeof before === "number" && typeof after === "number" && before !== 0
    ? ` (${after > before ? "+" : ""}${Number((100 * (after - before) / Math.abs(before)).toPrecision(2))}%)`
    : "";
  return `${subject} was ${shown(before)}, and is ${shown(after)}${share}`;
}

function isHash(value: unknown): boolean {
  return typeof value === "string" && /^[\da-f]{64}$/.test(value);
}

function shown(value: unknown): string {
  if (value === undefined) return "absent";
  if (typeof value === "number") return String(Number(value.toPrecision(8)));
  const text = isHash(value) ? String(value).slice(0, 12) : typeof value === "string" ? value : JSON.stringify(value);
  return text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}...` : text;
}
