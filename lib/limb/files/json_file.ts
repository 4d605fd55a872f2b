import type { z } from "../../deps/zod.ts";
import { InputError } from "../../io/input_error.ts";

/** A file's content as its schema has it, or an error that names the key at fault. `remedy` shows the right form. */
export function checkShape<T>(schema: z.ZodType<T>, content: unknown, file: { name: string; remedy: string }): T {
  const checked = schema.safeParse(content, { reportInput: true });
  if (checked.success) return checked.data;
  const [{ path, input, message }] = checked.error.issues;
  const key = path.map((part) => typeof part === "number" ? `[${part}]` : `.${String(part)}`).join("").slice(1);
  const cause = input === undefined ? "is missing" : `cannot be ${JSON.stringify(input).slice(0, 60)} (${message})`;
  throw new InputError(`${file.name}: ${key || "the content"} ${cause}. ${file.remedy}`);
}

/** Refuses a file from a later release, whose meaning may differ. */
export function checkVersion(version: number | string | undefined, known: number, name: string): void {
  if (version === undefined || Math.floor(parseFloat(String(version))) <= known) return;
  throw new InputError(`${name} is of version ${version}, and this release reads version ${known}. Update Biruni.`);
}

/** A path without its ending. */
export function withoutExtension(path: string): string {
  return path.replace(/(?<=[^/\\])\.[^./\\]*$/, "");
}
