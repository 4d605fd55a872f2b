/**
 * Biruni measures a planet's radius from a photograph of its horizon. This file is the library and, when run, the
 * command. Importing it has no side effects and needs no permission.
 *
 * @module
 */

export { measure, type MeasureOptions } from "./lib/api/measure.ts";
export type { PhotoSource } from "./lib/image/photo_source.ts";
export type { Pixels } from "./lib/image/pixels.ts";
export { type PipelineOptions, type PipelineReport, runPipeline } from "./lib/api/run_pipeline.ts";
export type { ErrorResult, Result } from "./lib/report/result.ts";
export { InputError } from "./lib/io/input_error.ts";
export { VERSION } from "./lib/io/version.ts";

// The science, as plain functions on plain data.
export { openPhoto } from "./lib/camera/open_photo.ts";
export { cropPhoto, type Photo, type Shot } from "./lib/camera/photo.ts";
export type { Camera } from "./lib/camera/camera.ts";
export type { Raster } from "./lib/image/raster.ts";
export { detectLimb, type DetectLimbOptions } from "./lib/limb/detect.ts";
export type { Limb } from "./lib/limb/limb.ts";
export { smoothLimb } from "./lib/limb/smooth.ts";
export { type Fit, fitLimb } from "./lib/fit/fit.ts";
export { measurementOf } from "./lib/fit/measurement.ts";
export { withAttitude } from "./lib/attitude/attitude.ts";
export type { Measurement, Shape } from "./lib/fit/measurement_format.ts";
export { parseQuantity, type Quantity } from "./lib/io/quantity.ts";

// Pipelines in TypeScript, and stages of one's own.
export { z } from "./lib/pipeline/schema.ts";
export { type DataType, defineStage, defineType, type Stage, type StageContext } from "./lib/pipeline/stage.ts";
export { type Step, step } from "./lib/pipeline/step.ts";
export { runSteps } from "./lib/pipeline/run.ts";
export type { Run, RunOptions } from "./lib/pipeline/run_types.ts";
export { FILES, FIT, LIMB, MEASUREMENT, PHOTO } from "./lib/stages/types.ts";
export { load } from "./lib/stages/load.ts";
export { crop } from "./lib/stages/crop.ts";
export { detect } from "./lib/stages/detect.ts";
export { smooth } from "./lib/stages/smooth.ts";
export { fit } from "./lib/stages/fit.ts";
export { uncertainty } from "./lib/stages/uncertainty.ts";
export { report } from "./lib/stages/report.ts";

// The types that those above are made of.
export type {
  Calibration,
  DateTime,
  Distortion,
  Estimate,
  Exif,
  GivenFacts,
  GivenLens,
  GivenOptics,
  GivenScale,
  GivenViewpoint,
  HeaderFacts,
  Lens,
  LensClass,
  Lensfun,
  LensfunCamera,
  LensfunLens,
  LensfunProfile,
  Rectangle,
  Vec2,
  Vec3,
  Viewpoint,
} from "./lib/camera/mod.ts";
export type {
  AdviceKind,
  Attitude,
  Body,
  Bulk,
  Cone,
  ConeFit,
  DipError,
  ErrorSource,
  FitOptions,
  FittedPoint,
  Interval,
  LimbHeight,
  LimbProfile,
  MeasurementOptions,
  Note,
  NoteKind,
  OrientedCone,
  Solution,
} from "./lib/fit/mod.ts";
export type { QuantityKind } from "./lib/io/quantity.ts";
export type { Area } from "./lib/limb/area.ts";
export type { SmoothOptions } from "./lib/limb/smooth.ts";
export type { StepState } from "./lib/pipeline/evaluation.ts";
export type { Settled, StepReport } from "./lib/pipeline/run_types.ts";
export type { Failure, Gathered, Optional, OptionsOf, Port, Ports, PortValues, StageOf } from "./lib/pipeline/stage.ts";
export type { PortSteps, StepSettings } from "./lib/pipeline/step.ts";

/** Runs the command line, or the pipeline file that Deno was started on, and sets the exit status. */
export async function main(args: readonly string[] = Deno.args): Promise<void> {
  const { runCommandLine } = await import("./lib/cli/main.ts");
  Deno.exitCode = await runCommandLine(args);
}

// Not awaited: a user's stage imports this module, and could not while it was still being evaluated.
if (import.meta.main) main();
