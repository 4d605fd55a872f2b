import type { z } from "../deps/zod.ts";
import { InputError } from "../io/input_error.ts";
import { OptionError } from "../pipeline/options.ts";
import type { Arguments, Flag, Flags } from "./flags.ts";

type Schemas = Readonly<Record<string, z.ZodType>>;

/** One flag for each option of a stage, so that the command line and the pipeline file cannot drift apart. */
export function flagsFor(options: Schemas): Flags {
  return Object.fromEntries(
    Object.entries(options).map(([name, schema]): [string, Flag] => [
      flagName(name),
      { help: schema.description ?? "", value: valueName(name, innermost(schema)) },
    ]),
  );
}

/** The options that the flags of {@link flagsFor} give. */
export function optionsFrom(args: Arguments, options: Schemas): Record<string, unknown> {
  const given = Object.keys(options).filter((name) => args.has(flagName(name)));
  return Object.fromEntries(given.map((name) => {
    const { type } = innermost(options[name]), text = args.text(flagName(name))!;
    return [name, type === "boolean" ? true : type === "number" && Number.isFinite(Number(text)) ? Number(text) : text];
  }));
}

/** Runs an action, which may be asynchronous, and makes an error about an option speak of its flag. */
export function inTermsOfFlags<T>(action: () => T): T {
  try {
    const result = action();
    return result instanceof Promise ? result.catch(rethrowForFlag) as T : result;
  } catch (error) {
    return rethrowForFlag(error);
  }
}

function rethrowForFlag(error: unknown): never {
  if (!(error instanceof OptionError)) throw error;
  throw new InputError(`--${flagName(String(error.path[0]))} ${error.complaint}`);
}

function flagName(option: string): string {
  return option.replaceAll("_", "-");
}

function innermost(schema: z.ZodType): z.ZodType {
  const { innerType } = schema.def as { innerType?: z.ZodType };
  return innerType ? innermost(innerType) : schema;
}

function valueName(option: string, schema: z.ZodType): string | undefined {
  switch (schema.type) {
    case "boolean":
      return undefined;
    case "enum":
      return (schema as z.ZodEnum).options.join("|");
    case "number":
      return "N";
    case "pipe":
      return schema.meta()?.title ?? "Q";
    default:
      return schema.meta()?.title ?? option.toUpperCase();
  }
}
