import type { Photo } from "../camera/photo.ts";
import { z } from "../deps/zod.ts";
import type { Limb } from "../limb/limb.ts";
import { type DataType, defineStage, type StageOf } from "../pipeline/stage.ts";
import { path } from "./schemas.ts";
import { LIMB, PHOTO } from "./types.ts";

/** The ways to find a limb. */
export const DETECTION_METHODS = [
  "auto",
  "gradient-break",
  "gradient-field",
  "segmentation",
  "points",
  "manual",
] as const;

type Method = typeof DETECTION_METHODS[number];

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

const OPTIONS = z.strictObject({
  method: z.enum(DETECTION_METHODS).optional()
    .describe("how to find the limb (default: auto, or the method that other options imply)"),
  points: z.union([path(), INLINE_POINTS]).meta({ title: "FILE" }).optional()
    .describe("take the limb from a file of points; in a pipeline also { at: [[x, y], ...] }"),
  exclude: EXCLUDE,
  body: z.string().optional().describe("what the photo shows, so that a distant disc or a globe with rings is sought"),
  candidate: z.int().min(1).max(20).optional().describe("auto: take the Nth likeliest curve, however unlikely"),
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

/** The checked options of {@link detect}. */
export type DetectOptions = z.output<typeof OPTIONS>;

/** The methods that heed an option. The first is the one that it implies. */
const METHODS_OF: Partial<Record<keyof DetectOptions, readonly Method[]>> = {
  points: ["points", "manual"],
  candidate: ["auto"],
  window: ["gradient-break"],
  log: ["gradient-break"],
  backend: ["segmentation"],
  planet: ["segmentation"],
  sky: ["segmentation"],
  mask: ["segmentation"],
};

/** @internal */
type OptionSchema = typeof OPTIONS;

/** Finds the limb in a photo. */
export const detect: StageOf<{ photo: DataType<Photo> }, OptionSchema, Limb> = defineStage({
  name: "detect",
  summary: "Find the limb",
  module: import.meta.url,
  inputs: { photo: PHOTO },
  output: LIMB,
  options: OPTIONS.superRefine(checkMethod),
  reads: (
    { points, mask, backend },
  ) => [typeof points === "string" ? points : undefined, mask, backend && !isBuiltIn(backend) ? backend : undefined],
  async run({ photo }, options, context) {
    const { findLimb } = await import("./find_limb.ts");
    const { withSubject } = await import("./subject.ts");
    const settled = { ...options, method: methodOf(options) };
    return withSubject(await findLimb(photo, settled, context), photo, settled);
  },
});

function isBuiltIn(backend: string): boolean {
  return backend === "classical" || backend === "sam";
}

function particularOptions(options: DetectOptions): [name: string, methods: readonly Method[]][] {
  return Object.entries(METHODS_OF).filter(([name]) => options[name as keyof DetectOptions] !== undefined);
}

function methodOf(options: DetectOptions): Method {
  return options.method ?? particularOptions(options)[0]?.[1][0] ?? "auto";
}

function checkMethod(options: DetectOptions, context: z.RefinementCtx): void {
  const method = methodOf(options);
  const refuse = (name: string, message: string): void => context.addIssue({ code: "custom", path: [name], message });
  if (method === "points" && !options.points) refuse("points", "is missing. Name the file of limb points.");
  if (options.mask && (options.backend ?? options.planet ?? options.sky)) {
    refuse("mask", "is given as well as a backend or its masks. Give only one of them.");
  }
  for (const [name, methods] of particularOptions(options)) {
    if (!methods.includes(method)) {
      refuse(name, `is for the method ${methods[0]}, not ${method}. Leave one of them out.`);
    }
  }
}
