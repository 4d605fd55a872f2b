// Writes docs/stages.md from the stages themselves: `deno task docs`.

import { z } from "../lib/deps/zod.ts";
import { optionSchemas } from "../lib/pipeline/options.ts";
import { type Port, type Stage, typeOfPort } from "../lib/pipeline/stage.ts";
import { STAGES } from "../lib/stages/registry.ts";

type JsonSchema = z.core.JSONSchema.JSONSchema;

const INTRODUCTION = `# Stages

<!-- Made by \`deno task docs\` from the options of each stage. -->

This page lists every built-in stage of a [pipeline](pipelines.md). Most options of \`load\`, \`detect\`, \`fit\` and
\`uncertainty\` are also flags of \`measure\`, with hyphens in their names. The \`method\` of \`detect\` is
\`--detection-method\`, that of \`uncertainty\` is \`--uncertainty\`, and \`verify: false\` is \`--no-verify\`. The options
\`planet\` and \`sky\` of \`detect\` have no flag, and \`--planet\` names the body.

A [quantity](files.md#quantities) may have a unit and a spread.`;

const KINDS: Readonly<Record<string, string>> = {
  string: "text",
  integer: "whole number",
  boolean: "true or false",
  array: "list",
  object: "map",
};

/** The page, before `deno fmt` lays it out. */
export async function stagesPage(): Promise<string> {
  const stages = await Promise.all(Object.values(STAGES).map((load) => load()));
  const index = stages.map(({ name, inputs, output, summary = "" }) => [
    `[\`${name}\`](#${name})`,
    summary,
    Object.values(inputs).map(describePort).join(", "),
    output.name,
  ]);
  const parts = [INTRODUCTION, table(["Stage", "Does", "Takes", "Yields"], index), ...stages.map(section)];
  return `${parts.join("\n\n")}\n`;
}

function section(stage: Stage): string {
  const rows = Object.entries(optionSchemas(stage)).map(([name, schema]) => {
    const json = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
    const fallback = json.default === undefined ? "" : `\`${JSON.stringify(json.default).replace(/^"|"$/g, "")}\``;
    return [
      `\`${name}\``,
      isQuantity(schema) ? "quantity" : formOf(json),
      schema.safeParse(undefined).success ? fallback : "required",
      json.description ?? "",
    ];
  });
  return `## ${stage.name}\n\n${
    rows.length > 0 ? table(["Option", "Value", "Default", "Meaning"], rows) : "No options."
  }`;
}

function describePort(port: Port): string {
  return `${"gathers" in port ? "every " : "optional" in port ? "optional " : ""}${typeOfPort(port).name}`;
}

/** As in the help of a flag: text that is parsed, and has no other form named. */
function isQuantity(schema: z.ZodType): boolean {
  const { innerType } = schema.def as { innerType?: z.ZodType };
  return innerType ? isQuantity(innerType) : schema.type === "pipe" && !schema.meta()?.title;
}

function formOf(json: JsonSchema): string {
  if (json.enum) return json.enum.map((choice) => `\`${choice}\``).join(", ");
  if (json.title) return `\`${json.title}\``;
  if (json.const !== undefined) return `\`${json.const}\``;
  if (json.anyOf) return [...new Set(json.anyOf.map(formOf))].join(" or ");
  if (typeof json.items === "object" && "enum" in json.items) return `list of ${formOf(json.items)}`;
  return [json.type ?? "any"].flat().map((type) => KINDS[type] ?? type).join(" or ");
}

function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`).join("\n");
}

if (import.meta.main) await Deno.writeTextFile(new URL("../docs/stages.md", import.meta.url), await stagesPage());
