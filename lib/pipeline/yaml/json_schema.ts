import { z } from "../../deps/zod.ts";
import type { Registry } from "../registry.ts";
import type { Stage } from "../stage.ts";
import { MAX_ITEMS } from "./limits.ts";
import { PIPELINE_VERSION } from "./plan.ts";

type JsonSchema = Record<string, unknown>;

const TEXT = { type: "string" };
const TEXTS = { type: ["string", "array"], items: TEXT };
const USER_STAGE = "\\.m?[jt]s$";
const defined = (name: string): JsonSchema => ({ $ref: `#/definitions/${name}` });

const DEFINITIONS = {
  reference: { type: "string", pattern: "\\$\\{[^}]*\\}", description: "a param or a fan-out variable" },
  id: { type: ["string", "number"], description: "the name by which other stages take this one's output" },
  from: { type: ["string", "number", "array", "object"], description: "the ids of the stages that feed this one" },
  group_by: { ...TEXTS, description: "variables for each of whose values a gathering stage runs once" },
  matrix: orReference({ type: "object", description: "variables and their values; every combination is run" }),
  for_each: orReference({
    type: "object",
    description: "variables, each over a list, files, the rows of a table or a count",
    additionalProperties: {
      type: ["string", "array", "object"],
      additionalProperties: false,
      properties: {
        files: TEXT,
        extensions: TEXTS,
        recursive: orReference({ type: "boolean" }),
        rows: TEXT,
        count: orReference({ type: "integer", minimum: 1, maximum: MAX_ITEMS }),
      },
    },
  }),
};

const WIRING = Object.fromEntries(
  ["id", "from", "for_each", "matrix", "group_by"].map((name) => [name, defined(name)]),
);

/** The JSON Schema (draft 7, which editors read) of a pipeline file that uses the stages of a registry. */
export async function pipelineSchema(registry: Registry): Promise<JsonSchema> {
  const stages = await Promise.all(Object.values(registry).map((load) => load()));
  const names = Object.keys(registry);
  const entry = {
    type: "object",
    properties: { ...WIRING, ...Object.fromEntries(names.map((name, index) => [name, optionsOf(stages[index])])) },
    patternProperties: { [USER_STAGE]: { type: ["object", "null"], description: "a stage of your own" } },
    additionalProperties: false,
  };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "Biruni pipeline",
    type: "object",
    required: ["stages"],
    additionalProperties: false,
    properties: {
      run: { ...TEXT, description: "lets `deno run` start this file" },
      version: { enum: [PIPELINE_VERSION, String(PIPELINE_VERSION)] },
      description: TEXT,
      params: { type: ["object", "null"], description: "values for ${name}, which --set overrides" },
      for_each: WIRING.for_each,
      matrix: WIRING.matrix,
      stages: {
        type: "array",
        minItems: 1,
        items: { anyOf: [entry, { enum: names }, { ...TEXT, pattern: USER_STAGE }] },
      },
    },
    definitions: DEFINITIONS,
  };
}

function optionsOf({ options, summary, fansOut }: Stage): JsonSchema {
  const { $schema: _, ...generated } = z.toJSONSchema(options as unknown as z.ZodType, {
    target: "draft-7",
    io: "input",
    unrepresentable: "any",
  });
  const schema = withReferences(generated), properties: JsonSchema = { ...schema.properties as JsonSchema, ...WIRING };
  if (fansOut) {
    properties[fansOut.option] = { ...TEXTS, description: (properties[fansOut.option] as JsonSchema).description };
    properties.recursive = orReference({ type: "boolean", description: "look in the folders below too" });
  }
  return { ...schema, type: schema.required ? "object" : ["object", "null"], description: summary, properties };
}

/** The same schema, in which any value inside may also be a `${reference}`. */
function withReferences(schema: JsonSchema): JsonSchema {
  const inner = (part: unknown): unknown =>
    typeof part === "object" ? orReference(withReferences(part as JsonSchema)) : part;
  return Object.fromEntries(
    Object.entries(schema).map(([keyword, value]) => {
      if (keyword === "properties") {
        return [keyword, Object.fromEntries(Object.entries(value!).map(([name, part]) => [name, inner(part)]))];
      }
      if (keyword === "anyOf" || keyword === "oneOf") return ["anyOf", (value as JsonSchema[]).map(withReferences)];
      if (keyword !== "items" && keyword !== "additionalProperties") return [keyword, value];
      return [keyword, Array.isArray(value) ? value.map(inner) : inner(value)];
    }),
  );
}

function orReference({ description, default: usual, ...schema }: JsonSchema): JsonSchema {
  return { description, default: usual, anyOf: [schema, defined("reference")] };
}
