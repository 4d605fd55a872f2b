// Writes the type `MeasureOptions` from the options of the stages, so that it can be read: `deno task options`.

import { z } from "../lib/deps/zod.ts";
import { measureSchemas } from "../lib/api/measure.ts";

type JsonSchema = z.core.JSONSchema.JSONSchema;

const HEAD = `// Made by \`deno task options\` from the options of the stages. Change them there.

/**
 * The options of {@link measure}: the flags of the command, in snake_case. A quantity is a number in the unit named,
 * with metres for a length and seconds for a time, or text with a unit and a spread, as in \`"35000 ft +- 500"\`.
 */`;

/** The source file, before `deno fmt` lays it out. */
export function measureOptionsSource(): string {
  const members = Object.entries(measureSchemas()).map(([name, schema]) => {
    const json = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
    const fallback = json.default === undefined ? "" : ` (default: ${json.default})`;
    return `/** ${json.description ?? name}${fallback} */\n${name}?: ${typeOf(json)};`;
  });
  // An alias, since an interface could not be passed as a record.
  return `${HEAD}\nexport type MeasureOptions = {\n${members.join("\n")}\n};\n`;
}

function typeOf(json: JsonSchema | boolean | undefined): string {
  if (typeof json !== "object") return "unknown";
  if (json.enum ?? json.const) return (json.enum ?? [json.const]).map((value) => JSON.stringify(value)).join(" | ");
  if (json.anyOf) return [...new Set(json.anyOf.map(typeOf))].join(" | ");
  if (json.prefixItems) return `[${json.prefixItems.map(typeOf).join(", ")}]`;
  if (json.type === "array") {
    const item = typeOf(json.items as JsonSchema);
    return item.includes("|") ? `(${item})[]` : `${item}[]`;
  }
  if (json.type !== "object") return [json.type ?? "unknown"].flat().join(" | ").replace("integer", "number");
  if (!json.properties) return `Record<string, ${typeOf(json.additionalProperties)}>`;
  const members = Object.entries(json.properties)
    .map(([name, member]) => `${name}${json.required?.includes(name) ? "" : "?"}: ${typeOf(member)}`);
  return `{ ${members.join("; ")} }`;
}

if (import.meta.main) {
  await Deno.writeTextFile(new URL("../lib/api/measure_options.ts", import.meta.url), measureOptionsSource());
}
