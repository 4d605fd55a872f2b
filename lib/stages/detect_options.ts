import { z } from "../deps/zod.ts";
import { path } from "./schemas.ts";

/** The ways to find a limb. */
export const DETECTION_METHODS = [
  "auto",
  "gradient-break",
  "gradient-field",
  "segmentation",
  "points",
  "manual",
] as const;

/** One of them. */
export type Method = typeof DETECTION_METHODS[number];

const PIXEL = z.tuple([z.number(), z.number()]);

const INLINE_POINTS = z.strictObject({
  at: z.array(PIXEL),
  body: PIXEL.optional(),
  edge_width: z.number().positive().optional(),
});

const RECTANGLE = z.strictObject({ x: z.number(), y: z.number(), width: z.number().min(0), height: z.number().min(0) });

/** The schema of the areas of a frame that are to be ignored. */
export const EXCLUDE = z.array(z.union([RECTANGLE, z.array(PIXEL).min(3)])).optional()
  .describe("ignore these rectangles { x, y, width, height } and polygons [[x, y], ...]");

/** The options of `detect`. */
export const DETECT_OPTIONS = z.strictObject({
  method: z.enum(DETECTION_METHODS).optional()
    .describe("how to find the limb (default: auto, or the method that other options imply)"),
  points: z.union([path(), INLINE_POINTS]).meta({ title: "FILE" }).optional()
    .describe("take the limb from a file of points; in a pipeline also { at: [[x, y], ...] }"),
  exclude: EXCLUDE,
  body: z.string().optional().describe("what the photo shows, so that a distant disc or a globe with rings is sought"),
  candidate: z.int().min(1).max(20).optional().describe("auto: take the Nth likeliest curve, however unlikely"),
  near: PIXEL.optional().describe("auto: take the curve that passes nearest this pixel [x, y], however unlikely"),
  window: z.int().min(3).optional().describe(
    "gradient-break: pixels over which the slope is taken (default: 1% of the photo)",
  ),
  log: z.boolean().optional().describe("gradient-break: take the slope of the logarithm of the brightness"),
  backend: z.string().refine((name) => isBuiltIn(name) || /\.m?[jt]s$/.test(name), {
    error: ({ input }) => `"${input}" is not a backend. Give classical, sam, or a .ts or .js file.`,
  }).meta({ title: "classical|sam|FILE.ts" }).optional()
    .describe("segmentation: what makes the masks (default: classical); sam is downloaded on first use"),
  planet: z.array(z.int().min(0)).optional().describe("segmentation: the masks that show the body, from 0"),
  sky: z.array(z.int().min(0)).optional().describe("segmentation: the masks that show the sky, from 0"),
  mask: path().meta({ title: "FILE" }).optional().describe("segmentation: a picture that is white where the body is"),
  verify: z.boolean().optional().describe("false keeps a curve that the auto method does not confirm as a limb"),
});

/** The checked options of `detect`. */
export type DetectOptions = z.output<typeof DETECT_OPTIONS>;

/** Whether a backend is one of ours, and not a user's file. */
export function isBuiltIn(backend: string): boolean {
  return backend === "classical" || backend === "sam";
}
