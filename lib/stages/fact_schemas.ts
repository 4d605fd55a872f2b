import type { Viewpoint } from "../camera/photo.ts";
import type { GivenFacts } from "../camera/shot.ts";
import { z } from "../deps/zod.ts";
import { messageOf } from "../io/input_error.ts";

type Written = string | number;

/** The schema of a value that `parse` reads from text. What it throws is the complaint. `form` is for the help. */
export function parsed<T>(parse: (text: string) => T, form: string): z.ZodType<T, Written> {
  return z.union([z.string(), z.number()]).transform(complaining(parse)).meta({ title: form });
}

/** The schema of a list of numbers of one of the given lengths, also written as text: `1.5, 2`. */
export function numberList(lengths: readonly number[], form: string): z.ZodType<number[], Written | number[]> {
  return z.union([z.string(), z.number(), z.array(z.number())]).transform(complaining((text) => {
    const words = text.replace(/^[[(]|[\])]$/g, "").trim().split(/\s*[,;]\s*|\s+/);
    const numbers = words.map((word) => word === "" ? NaN : Number(word));
    if (lengths.includes(numbers.length) && numbers.every(Number.isFinite)) return numbers;
    throw new RangeError(`"${text}" cannot be read. Write it as ${form}.`);
  })).meta({ title: form });
}

/** The schema of a latitude or longitude: `-33.86`, `33.86 S` or `33°51'36"S`. `sides` is `NS` or `EW`. */
export function coordinate(sides: "NS" | "EW", limitDeg: number): z.ZodType<number, Written> {
  return parsed((text) => {
    const [, before, sign, body, after] = /^([NSEW]?)\s*([+-]?)(.*?)([NSEW]?)$/s.exec(text.toUpperCase())!;
    const side = before + after, words = body.split(/[\s°º:D'′’"″”]+/).filter(Boolean);
    const [whole, minutes = 0, seconds = 0] = words.map((word) => /^[\d.]+$/.test(word) ? Number(word) : NaN);
    const degrees = whole + minutes / 60 + seconds / 3600;
    const isSideClear = side === "" || (sign === "" && [...sides].includes(side));
    if (isSideClear && words.length <= 3 && minutes < 60 && seconds < 60 && degrees <= limitDeg) {
      return sign === "-" || side === sides[1] ? -degrees : degrees;
    }
    throw new RangeError(`"${text}" is not allowed. Give up to ${limitDeg} degrees, like -33.86 or 33.86${sides[1]}.`);
  }, "DEG");
}

/** The schema of a compass heading: `270`, `270 T` or `270 magnetic`. */
export function heading(): z.ZodType<NonNullable<Viewpoint["heading"]>, Written> {
  return parsed((text) => {
    const match = /^(\d+\.?\d*)\s*(?:°|deg|degrees)?\s*(?:t|true|(m|mag|magnetic))?$/i.exec(text);
    if (match && Number(match[1]) <= 360) return { deg: Number(match[1]), north: match[2] ? "magnetic" : "true" };
    throw new RangeError(`"${text}" is not a heading. Give 0 to 360 degrees, like 270 or "270 magnetic".`);
  }, "DEG");
}

/** The schema of the frame that a file was cut from, as `4032x3024+0+400`: its size, and where the file lay, if known. */
export function croppedFrom(): z.ZodType<NonNullable<GivenFacts["croppedFrom"]>, Written> {
  return parsed((text) => {
    const match = /^([1-9]\d*)[x×]([1-9]\d*)(?:\+(\d+)\+(\d+))?$/i.exec(text.replace(/\s/g, ""));
    if (!match) throw new RangeError(`"${text}" cannot be read. Write it like 4032x3024, or 4032x3024+0+400.`);
    const [width, height, x, y] = match.slice(1).map(Number);
    return match[3] ? { width, height, x, y } : { width, height, x: 0, y: 0, isAnywhere: true };
  }, "WxH+X+Y");
}

function complaining<T>(parse: (text: string) => T): (given: unknown, context: z.RefinementCtx) => T {
  return (given, context) => {
    try {
      return parse(String(given).replaceAll("−", "-").trim());
    } catch (error) {
      context.issues.push({ code: "custom", message: messageOf(error), input: given });
      return z.NEVER;
    }
  };
}
