import type { Photo } from "../camera/photo.ts";
import { z } from "../deps/zod.ts";
import type { Fit } from "../fit/fit.ts";
import type { Limb } from "../limb/limb.ts";
import { type DataType, defineStage, type Optional, type StageOf } from "../pipeline/stage.ts";
import { asksForFitter, CHAIN_OPTIONS, constraintsOf, STEP_OPTIONS, stepsOf } from "./fit_options.ts";
import { quantity } from "./schemas.ts";
import { FIT, LIMB, PHOTO } from "./types.ts";
import type * as Steps from "../fit/methods/steps.ts";

const OPTIONS = z.strictObject({
  body: z.string().default("earth").describe(
    "chooses the atmosphere and flattening; sphere has neither; an unlisted name has no air, and any shape",
  ),
  atmosphere: z.enum(["auto", "none"]).default("auto").describe("none leaves out refraction and haze"),
  limb_height: quantity("length", { above: -Infinity }).optional()
    .describe("height of what is seen as the limb (default: inferred; spread 10%)"),
  lens: z.enum(["auto", "ideal"]).default("auto").describe("ideal puts a pinhole in place of the lens that load chose"),
  through: z.enum(["auto", "none", "window", "cover"]).default("auto")
    .describe("what the camera looked through; auto is a window from 600 m to 17 km"),
  solve: z.enum(["radius", "altitude", "attitude"]).default("radius")
    .describe("for a known body, altitude gives the camera's altitude, and attitude its nadir"),
  radius: quantity("length").optional()
    .describe("the body's radius when it is taken as known (default: that of the body)"),
  ...STEP_OPTIONS,
  ...CHAIN_OPTIONS,
});

/** @internal */
type OptionSchema = typeof OPTIONS;

/** Fits the geometry of a sphere's limb. */
export const fit: StageOf<{ limb: DataType<Limb>; photo: Optional<Photo> }, OptionSchema, Fit> = defineStage({
  name: "fit",
  summary: "Fit a cone to the limb",
  module: import.meta.url,
  inputs: { limb: LIMB, photo: { optional: PHOTO } },
  output: FIT,
  options: OPTIONS,
  ignores: (options) => stepsOf(options).some(({ method }) => method === "gradient-field") ? [] : ["photo"],
  async run({ limb: found, photo }, options, context) {
    const { body, atmosphere, lens, through, solve, seed, workers } = options;
    const { withBodyDistance } = await import("../fit/body_distance.ts");
    // A GPS altitude is one above the Earth, whatever the photo shows.
    const limb = solve === "radius" || solve === "attitude" && found.shot.viewpoint.altitudeM
      ? await withBodyDistance(found, body)
      : found;
    const common = {
      body,
      atmosphere,
      lens,
      through,
      solve,
      limbHeightM: options.limb_height,
      knownRadiusM: options.radius,
    };
    if (!asksForFitter(options)) return (await import("../fit/fit.ts")).fitLimb(limb, common);
    const { fitInSteps }: typeof Steps = await import("../fit/methods/steps.ts" as string);
    const running = { seed, workers, onEvent: (event: unknown) => context.progress(event) };
    return await fitInSteps({ limb, photo }, stepsOf(options), { ...common, ...constraintsOf(options), ...running });
  },
});
