import { z } from "../../deps/zod.ts";
import { calibrationFrom, type NoCalibration, type TurnCalibration } from "../../fit/sweep/calibration.ts";
import { InputError } from "../../io/input_error.ts";
import { defineStage, defineType } from "../../pipeline/stage.ts";
import { type Step, step } from "../../pipeline/step.ts";
import { path } from "../schemas.ts";
import { type Series, sweepStepsOf } from "./plan_sweeps.ts";
import { SWEEPS } from "./sweep.ts";

/** The last step of `biruni calibrate`. */
export const calibrate = defineStage({
  name: "calibrate",
  module: import.meta.url,
  inputs: { sweeps: { gathers: SWEEPS } },
  output: defineType<TurnCalibration | NoCalibration>("Calibration"),
  options: z.strictObject({ output: path().optional() }),
  writes: ({ output }) => [output],
  run({ sweeps }, { output }, context) {
    const [failure] = context.failures;
    if (failure) throw failure.isInputError ? new InputError(failure.message) : new Error(failure.message);
    const calibration = calibrationFrom(sweeps.flat());
    if (output && calibration.status === "ok") context.write(output, `${JSON.stringify(calibration, null, 2)}\n`);
    return calibration;
  },
});

/** The step that learns a lens from some files, and writes it to `output`. */
export async function calibrationStepOf(
  series: Series,
  output?: string,
): Promise<Step<TurnCalibration | NoCalibration>> {
  const { steps, refusals } = await sweepStepsOf({ ...series, isForLens: true });
  if (refusals.length > 0) throw new InputError(refusals[0]);
  if (steps.length === 0) {
    throw new InputError(`${series.videos[0]} has no two frames to compare. Check --start and --end.`);
  }
  return step(calibrate, { sweeps: steps }, { options: { output } });
}
