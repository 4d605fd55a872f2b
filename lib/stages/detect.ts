import { TEXT_LIMIT } from "../io/size_limit.ts";
import { type Photo, withinBars } from "../camera/photo.ts";
import type { z } from "../deps/zod.ts";
import type { Limb } from "../limb/limb.ts";
import { type DataType, defineStage, type StageOf } from "../pipeline/stage.ts";
import { LIMB, PHOTO } from "./types.ts";
import { DETECT_OPTIONS, type DetectOptions, isBuiltIn, type Method } from "./detect_options.ts";

/** The methods that heed an option. The first is the one that it implies. */
const METHODS_OF: Partial<Record<keyof DetectOptions, readonly Method[]>> = {
  points: ["points", "manual"],
  candidate: ["auto"],
  near: ["auto"],
  window: ["gradient-break"],
  log: ["gradient-break"],
  backend: ["segmentation"],
  planet: ["segmentation"],
  sky: ["segmentation"],
  mask: ["segmentation"],
};

/** @internal */
type OptionSchema = typeof DETECT_OPTIONS;

/** Finds the limb in a photo. */
export const detect: StageOf<{ photo: DataType<Photo> }, OptionSchema, Limb> = defineStage({
  name: "detect",
  summary: "Find the limb",
  module: import.meta.url,
  inputs: { photo: PHOTO },
  output: LIMB,
  options: DETECT_OPTIONS.superRefine(checkMethod),
  reads: (
    { points, mask, backend },
  ) => [typeof points === "string" ? points : undefined, mask, backend && !isBuiltIn(backend) ? backend : undefined],
  limitOf: (path, { points }) => path === points ? TEXT_LIMIT : undefined,
  async run({ photo }, options, context) {
    const { findLimb } = await import("./find_limb.ts");
    const { withSubject } = await import("./subject.ts");
    const settled = { ...options, method: methodOf(options) };
    // Points and masks are made on the whole frame.
    const searched = settled.points || settled.method === "segmentation" ? photo : withinBars(photo);
    return withSubject(await findLimb(searched, settled, context), searched, settled);
  },
});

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
  if (options.near && options.candidate) refuse("near", "is given as well as candidate. Give only one of them.");
  if (options.mask && (options.backend ?? options.planet ?? options.sky)) {
    refuse("mask", "is given as well as a backend or its masks. Give only one of them.");
  }
  for (const [name, methods] of particularOptions(options)) {
    if (!methods.includes(method)) {
      refuse(name, `is for the method ${methods[0]}, not ${method}. Leave one of them out.`);
    }
  }
}
