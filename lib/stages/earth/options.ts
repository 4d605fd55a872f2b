import { z } from "../../deps/zod.ts";

/** The option that allows a magnetic model to be used outside its span. */
export const EXTRAPOLATE_OPTION = {
  extrapolate: z.boolean().default(false).describe("allow times and heights for which the model was not made"),
};

/** The schema of a model's name or path. */
export function modelName(fallback: string): z.ZodDefault<z.ZodString> {
  return z.string().min(1, "is empty. Name a model or its file.").default(fallback);
}

/** The complaint about a field outside its model's span. A table has no place for a warning, so a stage refuses. */
export function extrapolationFault(warnings: readonly string[]): string {
  return `${warnings.join(" ")} Choose another model, or set extrapolate: true.`;
}
