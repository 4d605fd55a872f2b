// A `Fit` as JSON, for the page to keep and for a class to pool. Users store it, so it must open in every later release.
import { z } from "../deps/zod.ts";
import { type Fit, fitLimb } from "../fit/fit.ts";
import { InputError } from "../io/input_error.ts";
import type { SavedFit } from "./protocol.ts";

const ESTIMATE = z.object({ value: z.number(), sigma: z.number() });

/** What every use of a fit relies on. A file that has this much was saved by the studio. */
const OUTLINE = z.object({
  limb: z.object({
    shot: z.object({ name: z.string(), camera: z.object({ focalPx: ESTIMATE }), viewpoint: z.object({}) }),
    points: z.array(z.tuple([z.number(), z.number()])),
  }),
  body: z.object({ name: z.string() }),
});

/** A fit without any picture. */
export function savedFit(fit: Fit): SavedFit {
  return toJson(fit);
}

/** Data without any thumbnail, and with the numbers that JSON lacks spelled out. */
export function toJson(data: object): Readonly<Record<string, unknown>> {
  return JSON.parse(JSON.stringify(data, (key, value) => {
    if (key === "thumbnail") return undefined;
    if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
    return typeof value === "number" && !Number.isFinite(value) ? { number: String(value) } : value;
  }));
}

/** The inverse of {@link toJson}. */
export function fromJson(json: object): unknown {
  return JSON.parse(JSON.stringify(json), (_, value) => typeof value?.number === "string" ? +value.number : value);
}

/** The inverse of {@link savedFit}. */
export function restoredFit(saved: SavedFit): Fit {
  const fit = fromJson(saved) as Fit;
  const { error } = OUTLINE.safeParse(fit, { jitless: true });
  if (!error) return fit;
  throw new InputError(
    `This saved result is damaged at ${error.issues[0].path.join(".")}. Ask for it to be saved again.`,
  );
}

/** A fit that some release saved, made again from its limb, so that it follows the same model as today's fits. */
export function refitted(saved: SavedFit): Fit {
  const { limb, body, options } = restoredFit(saved);
  return fitLimb(limb, { body: body.name, ...options });
}

/** What is needed to make a fit again, to hand to others. Its place is rounded to whole degrees, about 100 km, so that it shows nobody's home. */
export function anonymised({ limb, body, options }: SavedFit): SavedFit {
  const saved = { limb, body, options };
  return JSON.parse(JSON.stringify(saved, (key, value) => /^(lat|lon)Deg$/.test(key) ? Math.round(value) : value));
}
