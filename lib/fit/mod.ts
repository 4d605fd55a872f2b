/**
 * From a limb to a radius: the geometry of a limb, the fitters, and the methods of uncertainty. See docs/fitting.md.
 *
 * @module
 */
export { type Fit, fitLimb, type FitOptions, type Solution } from "./fit.ts";
export type { Constraints, FittedParameter, Limits, ParameterName, ParameterValues } from "./fitters/parameters.ts";
export { fitInSteps, type FitInStepsOptions, type FitSubject } from "./fitters/steps.ts";
export type { FitEvent, FitStage, FitStep, StagedFit } from "./fitters/types.ts";
export { horizonDipRad, horizonDistanceM } from "./geometry/horizon.ts";
export { type LevelSagitta, levelSagitta, type LevelSagittaOptions } from "./geometry/level_sagitta.ts";
export { limbArc, limbArcSampled, limbOutline, limbSagittaPx, type LimbView } from "./geometry/limb_arc.ts";
export { fieldOfViewDeg, focalLengthFor, sensorWidthFor } from "./geometry/optics.ts";
export {
  cameraToPixels,
  type Extrinsics,
  type Intrinsics,
  rotationMatrix,
  worldToCamera,
} from "./geometry/transforms.ts";
export { type Interval, type Measurement, measurementOf, type MeasurementOptions } from "./measurement.ts";
export {
  type DetailedMeasurement,
  type DetailedMeasurementOptions,
  measurementWithSpread,
} from "./uncertainty/measurement.ts";
export { type Spread, spreadOf, type SpreadOptions } from "./uncertainty/spread.ts";
export type { ParameterSpread } from "./uncertainty/summary.ts";
