// What the next stage relies on in a value. Only the output of a user's stage is checked.
import { shownValue } from "../io/input_error.ts";

/** Says what is wrong with a value, or nothing. */
export type Check = (value: unknown) => string | undefined;

/** What a field must be, and the test of it. */
type Rule = readonly [need: string, holds: (field: unknown) => boolean];

const RECORD: Rule = ["an object", (field) => typeof field === "object" && field !== null];
const LIST: Rule = ["a list", Array.isArray];
const TEXT: Rule = ["text", (field) => typeof field === "string"];
const isPixel = (point: unknown): boolean =>
  Array.isArray(point) && [0, 1].every((axis) => Number.isFinite(point[axis]));
const PIXELS: Rule = ["a list of finite [x, y]", (field) => Array.isArray(field) && field.every(isPixel)];
const RASTER: Rule = ["{ width, height, channels, data } with a sample for each", (field) => {
  const { width, height, channels, data } = Object(field);
  return data?.length >= width * height * channels;
}];

/** The check of each type that flows through a measurement. */
export const CHECKS: Readonly<Record<"photo" | "limb" | "fit" | "measurement", Check>> = {
  photo: having({ shot: RECORD, raster: RASTER, originPx: LIST }),
  limb: having({ shot: RECORD, points: PIXELS }),
  fit: having({ limb: RECORD, body: RECORD, warnings: LIST }),
  measurement: having({ status: TEXT }),
};

function having(rules: Readonly<Record<string, Rule>>): Check {
  return (value) => {
    if (!RECORD[1](value)) return `it is ${shownValue(value)}`;
    const fields = value as Record<string, unknown>;
    const [name, [need] = []] = Object.entries(rules).find(([name, [, holds]]) => !holds(fields[name])) ?? [];
    return name && (fields[name] === undefined ? `it has no "${name}"` : `its "${name}" must be ${need}`);
  };
}
