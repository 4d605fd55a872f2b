import type { FactName } from "../protocol.ts";
import { withPlainNumbers } from "./height.ts";
import type { Link } from "./link.ts";

/** The facts in which a bare number would be taken for metres, which is seldom what is meant. */
const LENGTHS: readonly string[] = ["distance", "limb_height"];
/** The facts that hold other things than amounts. */
const TEXTS: readonly string[] = ["time", "satellite"];

/** A typed fact as the command takes it, or why it is refused. */
export async function checkedFact(
  link: Link,
  name: FactName,
  typed: string,
): Promise<{ text: string; error?: string }> {
  const text = TEXTS.includes(name) ? typed.trim() : withPlainNumbers(typed, LENGTHS.includes(name));
  if (text === "") return { text };
  if (LENGTHS.includes(name) && /^[\d.-]*[1-9][\d.\s]*($|[±+][^a-z]*$)/i.test(text)) {
    return { text, error: "Add the unit, such as km or m." };
  }
  return { text, error: await link.json<string | null>("set/check", JSON.stringify({ name, text })) ?? undefined };
}
