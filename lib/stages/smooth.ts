import { z } from "../deps/zod.ts";
import type { Limb } from "../limb/limb.ts";
import { SMOOTHING_METHODS, smoothLimb } from "../limb/smooth.ts";
import { type DataType, defineStage, type StageOf } from "../pipeline/stage.ts";
import { LIMB } from "./types.ts";

const OPTIONS = z.strictObject({
  method: z.enum(SMOOTHING_METHODS).default("rolling-median").describe("how to smooth"),
  window: z.int().min(1).default(21).describe("how many neighbouring points count; at most an eighth of all"),
  degree: z.int().min(0).max(5).default(1).describe("of the polynomials of savgol and bin-interpolate"),
  fill_gaps: z.boolean().default(false).describe("add points across the gaps in the limb"),
});

/** @internal */
type OptionSchema = typeof OPTIONS;

/** Smooths a limb along its length. */
export const smooth: StageOf<{ limb: DataType<Limb> }, OptionSchema, Limb> = defineStage({
  name: "smooth",
  summary: "Smooth the limb along its length",
  module: import.meta.url,
  inputs: { limb: LIMB },
  output: LIMB,
  options: OPTIONS,
  run: ({ limb }, { fill_gaps, ...options }) => smoothLimb(limb, { ...options, fillGaps: fill_gaps }),
});
