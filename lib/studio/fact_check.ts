import { measureSchemas } from "../api/measure.ts";
import { z } from "../deps/zod.ts";
import { checkOptions, OptionError } from "../pipeline/options.ts";
import type { FactName } from "./protocol.ts";

const MAX_LENGTH = 200;

/** Why the command would refuse a fact, or null if it would take it. */
export function complaintAbout({ name, text }: { name: FactName; text: string }): string | null {
  if (text.length > MAX_LENGTH) return `This is over ${MAX_LENGTH} characters long.`;
  try {
    checkOptions({ name: "studio", options: z.object({ [name]: measureSchemas()[name] }) }, { [name]: text });
    return null;
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    return error.complaint.startsWith('"') ? error.complaint : `This ${error.complaint}`;
  }
}
