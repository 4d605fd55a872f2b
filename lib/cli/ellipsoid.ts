import { dirname, isAbsolute, join } from "node:path";
import { measureSchemas, measureSteps } from "../api/measure.ts";
import { InputError, isInputError, suggest } from "../io/input_error.ts";
import { readText } from "../io/text.ts";
import { runSteps } from "../pipeline/run.ts";
import { step } from "../pipeline/step.ts";
import { formatLength } from "../report/format.ts";
import type { EllipsoidResult, Length } from "../shape/ellipsoid_result.ts";
import { parseViews } from "../shape/views_table.ts";
import { ellipsoid } from "../stages/ellipsoid.ts";
import { type Command, EXIT } from "./command.ts";
import { RUN_FLAGS, runOptionsOf } from "./run_flags.ts";
import { flagsFor, optionsFrom } from "./stage_flags.ts";
import { print, warn } from "./terminal.ts";

const SCHEMAS = measureSchemas();
/** What is the same for all pictures may be a flag. Any option of `measure` may be a column. */
const SHARED = Object.fromEntries(
  ["body", "distance", "focal_px", "lens", "calibration"].map((name) => [name, SCHEMAS[name]]),
);

export const command: Command = {
  usage: "VIEWS.csv [flags]",
  notes:
    "The table has a row for each picture: its file, the lat and the east lon of the point beneath the camera, and " +
    "the pole_angle of the north pole, anticlockwise from the top of the picture. Further columns, such as distance " +
    "and focal_px, are options of measure. The body is unknown unless it is named.",
  flags: {
    output: { short: "o", value: "FILE.json", help: "write the result here" },
    ...flagsFor(SHARED),
    ...RUN_FLAGS,
  },
  async run(args) {
    if (args.words.length !== 1) throw new InputError("ellipsoid needs one table of views: biruni ellipsoid views.csv");
    const [views] = args.words, rows = parseViews(await readText(views), views), given = optionsFrom(args, SHARED);
    const strays = new Set(rows.flatMap(({ others }) => Object.keys(others)).filter((name) => !(name in SCHEMAS)));
    for (const name of strays) {
      const hint = suggest(name, Object.keys(SCHEMAS));
      warn(
        `${views}: the column "${name}" is no option of measure, and is not used.${
          hint.startsWith("Did") ? ` ${hint}` : ""
        }`,
      );
    }
    const fits = rows.map(({ file, line, others }) => {
      const own = Object.fromEntries(Object.entries(others).filter(([name]) => !strays.has(name)));
      try {
        return measureSteps(isAbsolute(file) ? file : join(dirname(views), file), { body: "unknown", ...given, ...own })
          .fit;
      } catch (error) {
        throw isInputError(error) ? new InputError(`${views}:${line}: ${error.message}`) : error;
      }
    });
    const last = step(ellipsoid, { fits }, { options: { views, json: args.text("output") } });
    const run = await runSteps([last], runOptionsOf(args)), found = run.valueOf(last);
    print(args.has("json") ? JSON.stringify(found) : textOf(found));
    found.warnings.forEach((warning) => warn(warning));
    return run.failures.length > 0 ? EXIT.badInput : found.status === "ok" ? EXIT.measured : EXIT.noMeasurement;
  },
};

function textOf({ a, b, c, mean_radius, views }: EllipsoidResult): string {
  const rowOf = (label: string, { value_m, sigma_m, interval95_m }: Length): string => {
    const length = (metres: number): string => formatLength(metres, sigma_m! / 5);
    const text = value_m === null
      ? "free"
      : `${length(value_m)} ± ${length(sigma_m!)}, 95% interval ${interval95_m!.map(length).join(" to ")}`;
    return `  ${label.padEnd(16)} ${text}`;
  };
  return [
    `Half of each axis, from ${views.length} ${views.length === 1 ? "view" : "views"}:`,
    rowOf("a, longitude 0", a),
    rowOf("b, longitude 90", b),
    rowOf("c, the poles", c),
    rowOf("mean radius", mean_radius),
  ].join("\n");
}
