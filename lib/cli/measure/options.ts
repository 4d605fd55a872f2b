// The flags that say what to measure and how, which `measure`, `demo` and `init` share.
import { InputError } from "../../io/input_error.ts";
import { type MeasureOptions, measureSchemas } from "../../api/measure.ts";
import type { Arguments, Flag, Flags } from "../flags.ts";
import { flagsFor, optionsFrom } from "../stage_flags.ts";

const { exclude: _, verify: __, ...SCHEMAS } = measureSchemas();

/** Planet Ruler's short forms and names. */
const SPELLINGS: Readonly<Record<string, Partial<Flag>>> = {
  altitude: { short: "a" },
  body: { short: "p", alias: "planet" },
  "detection-method": { short: "d" },
  "loss-function": { short: "l" },
  "multi-resolution": { alias: "resolution-stages" },
};

/** Planet Ruler's names for values, by option. */
const SYNONYMS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  minimizer: { basinhopping: "basin-hopping", "scipy-minimize": "l-bfgs-b" },
  minimizer_preset: { "planet-ruler": "robust" },
  loss_function: { "gradient-field": "gradient_field" },
  method: { gradient: "gradient-field" },
};

/** The flags of {@link measureOptionsOf}, and that of a config. */
export const OPTION_FLAGS: Flags = {
  ...Object.fromEntries(
    Object.entries(flagsFor(SCHEMAS)).map(([name, flag]) => [name, { ...flag, ...SPELLINGS[name] }]),
  ),
  exclude: { value: "X,Y,W,H", help: "ignore a rectangle of the photo; may be repeated" },
  "no-verify": { help: "keep a named detector's curve though the auto method does not confirm it" },
  config: { short: "c", alias: "camera-config", value: "FILE", help: "take the facts from a Planet Ruler config" },
  "auto-config": { help: "take the facts from EXIF, as is done without a config" },
};

/** The options that the flags give. */
export function measureOptionsOf(args: Arguments): MeasureOptions {
  if (args.has("config") && args.has("auto-config")) {
    throw new InputError("--auto-config is given as well as --config. Give only one of them.");
  }
  const options = optionsFrom(args, SCHEMAS);
  for (const [name, synonyms] of Object.entries(SYNONYMS)) {
    if (Object.hasOwn(synonyms, String(options[name]))) options[name] = synonyms[String(options[name])];
  }
  if (args.has("exclude")) options.exclude = args.all("exclude").map(rectangleOf);
  if (args.has("no-verify")) options.verify = false;
  return options;
}

function rectangleOf(text: string): Record<"x" | "y" | "width" | "height", number> {
  if (!/^\s*\d+(\.\d+)?(\s*,\s*\d+(\.\d+)?){3}\s*$/.test(text)) {
    throw new InputError(
      `--exclude "${text}" is not a rectangle. Give its left, top, width and height: 0,900,1200,600.`,
    );
  }
  const [x, y, width, height] = text.split(",").map(Number);
  return { x, y, width, height };
}
