import { z } from "../deps/zod.ts";
import { defineStage } from "../pipeline/stage.ts";
import { quantity } from "./schemas.ts";
import { FIT, LIMB } from "./types.ts";

/** Fits the geometry of a sphere's limb. */
export const fit = defineStage({
  name: "fit",
  summary: "Fit a cone to the limb",
  module: import.meta.url,
  inputs: { limb: LIMB },
  output: FIT,
  options: z.strictObject({
    body: z.string().default("earth").describe("chooses the atmosphere and flattening; an unlisted name has neither"),
    atmosphere: z.enum(["auto", "none"]).default("auto").describe("none leaves out refraction and haze"),
    limb_height: quantity("length", { above: -Infinity }).optional()
      .describe("height of what is seen as the limb (default: inferred; spread 10%)"),
    lens: z.enum(["auto", "ideal"]).default("auto").describe("ideal is a pinhole with no doubt about it"),
  }),
  async run({ limb }, { body, atmosphere, limb_height, lens }) {
    const { fitLimb } = await import("../fit/fit.ts");
    return fitLimb(limb, { body, atmosphere, lens, limbHeightM: limb_height });
  },
});
