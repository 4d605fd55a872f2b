/**
 * From a limb to a radius: the geometry of a limb, the fitters, and the methods of uncertainty. See docs/fitting.md.
 *
 * @module
 */
export type { Camera, Lens } from "../camera/camera.ts";
export type { Distortion } from "../camera/distortion.ts";
export type { Exif } from "../camera/exif.ts";
export type { Photo, Shot, Viewpoint } from "../camera/photo.ts";
export type { Raster } from "../image/raster.ts";
export type { DateTime } from "../io/date_time.ts";
export type { Quantity } from "../io/quantity.ts";
export type { Cone, OrientedCone } from "../limb/cone.ts";
export type { Limb, LimbProfile } from "../limb/limb.ts";
export type { Minimizer, Preset, StopReason, Tuning } from "../numeric/minimize/mod.ts";
export type { Estimate } from "../numeric/statistics.ts";
export type { Vec2, Vec3 } from "../numeric/vector.ts";
export type { AdviceKind } from "../words/advice.ts";
export type { Note, NoteKind } from "../words/notes.ts";
export type { Body } from "./body.ts";
export type { Bulk } from "./bulk.ts";
export type { ConeFit, FittedPoint } from "./cone/cone_fit.ts";
export type { DipError } from "./errors/dip_errors.ts";
export type { ErrorSource } from "./errors/sources.ts";
export type { LearntCamera } from "./learnt.ts";
export { type Fit, fitLimb, type FitOptions } from "./fit.ts";
export type { Solution } from "./solution.ts";
export type { Constraints, FittedParameter, Limits, ParameterName, ParameterValues } from "./methods/parameters.ts";
export { fitInSteps, type FitInStepsOptions, type FitSubject } from "./methods/steps.ts";
export type { FitEvent, FitStage, FitStep, StagedFit } from "./methods/types.ts";
export { horizonDipRad, horizonDistanceM } from "./cone/horizon.ts";
export { type LevelSagitta, levelSagitta, type LevelSagittaOptions } from "./cone/level_sagitta.ts";
export { limbArc, limbArcSampled, limbOutline, limbSagittaPx, type LimbView } from "./cone/limb_arc.ts";
export { fieldOfViewDeg, focalLengthFor, sensorWidthFor } from "./cone/optics.ts";
export { cameraToPixels, type Extrinsics, type Intrinsics, rotationMatrix, worldToCamera } from "./cone/transforms.ts";
export { type JointMeasurement, jointMeasurementOf } from "./series/joint_measurement.ts";
export type { EdgeKind, LimbHeight } from "./errors/visible_edge.ts";
export { measurementOf, type MeasurementOptions } from "./measurement.ts";
export type { Attitude, Interval, Measurement, Shape } from "./measurement_format.ts";
export type { JointPhoto } from "./series/joint_photo.ts";
export {
  type DetailedMeasurement,
  type DetailedMeasurementOptions,
  measurementWithSpread,
} from "./methods/spread/measurement.ts";
export { type Spread, spreadOf, type SpreadOptions } from "./methods/spread/spread.ts";
export type { ParameterSpread } from "./methods/spread/summary.ts";
