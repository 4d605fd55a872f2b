import { z } from "../deps/zod.ts";
import { messageOf } from "../io/input_error.ts";
import { parseQuantity, type Quantity, type QuantityKind } from "../io/quantity.ts";

/** The schema of a quantity such as `35000 ft +- 500`, which must lie strictly between the limits. */
export function quantity(
  kind: QuantityKind,
  { above = 0, below = Infinity }: { above?: number; below?: number } = {},
): z.ZodType<Quantity, string | number> {
  return z.union([z.string(), z.number()]).transform((given, context) => {
    try {
      const parsed = parseQuantity(given, kind);
      if (parsed.value > above && parsed.value < below) return parsed;
      const range = `more than ${above}${below < Infinity ? ` and less than ${below}` : ""}`;
      throw new RangeError(`"${given}" is out of range. Give a value ${range}.`);
    } catch (error) {
      context.issues.push({ code: "custom", message: messageOf(error), input: given });
      return z.NEVER;
    }
  });
}

/** The schema of a file's path. */
export function path(): z.ZodString {
  return z.string().refine((text) => text !== "", "is empty. Name a file.");
}
