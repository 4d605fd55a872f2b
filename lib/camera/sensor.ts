import { type Format, MAKERS } from "../../data/sensors/cameras.ts";
import { BOARD_SENSORS, DEVICE_MAKERS, type Module } from "../../data/sensors/modules.ts";
import { type CameraClass, cameraName, inferCameraClass } from "./camera_class.ts";
import type { Exif } from "./exif.ts";

/** The diagonal of a frame of 35 mm film. */
export const FILM_DIAGONAL_MM = 43.27;

/** A sensor of the table. */
export interface Sensor {
  /** The kind of camera that it is in. */
  readonly cameraClass: CameraClass;
  /** The long side of the part that makes the picture. */
  readonly longMm: number;
  /** Its short side. */
  readonly shortMm: number;
  /** One sigma of its size, as a fraction. */
  readonly relativeSigma: number;
  /** The focal length of the lens that is built onto it. */
  readonly focalLengthMm?: number;
}

/** The long sides of the table's sensors in one class of camera. */
export interface SensorStatistics {
  /** How many models and family rules there are. */
  readonly count: number;
  /** The smallest. */
  readonly minMm: number;
  /** The middle one. */
  readonly medianMm: number;
  /** The largest. */
  readonly maxMm: number;
}

/** EXIF rounds a module's focal length, and firmware revises it. */
const FOCAL_TOLERANCE = 0.04;

/**
 * The sensor of the camera that EXIF names, if the table has it. Of a phone's modules, it is the one with the photo's
 * focal length, or the main one when there is none.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * equal(findSensor({ make: "Canon", model: "Canon EOS 600D" })?.longMm, 22.3);
 * ```
 */
export function findSensor(exif: Exif): Sensor | undefined {
  const name = cameraName(exif);
  return boardSensor(name, exif) ?? cameraSensor(name) ?? moduleSensor(name, exif);
}

/** The kind of camera that took a photo. */
export function cameraClassOf(exif: Exif): CameraClass {
  return findSensor(exif)?.cameraClass ?? inferCameraClass(exif);
}

/** How large the table's sensors are in a class of camera; undefined for `unknown`. */
export function sensorStatistics(cameraClass: CameraClass): SensorStatistics | undefined {
  const ofCameras = MAKERS.flatMap(({ series }) => series).filter(([kind]) => kind === cameraClass)
    .flatMap(([, [longMm], models]) => models.split(",").map(() => longMm));
  const ofModules = DEVICE_MAKERS.filter((maker) => maker.cameraClass === cameraClass).flatMap(({ devices }) => devices)
    .flatMap(([models, main]) => models.split(",").map(() => formatOf(main)[0]));
  const sizes = [...ofCameras, ...ofModules].sort((a, b) => a - b), count = sizes.length;
  return count > 0 ? { count, minMm: sizes[0], medianMm: sizes[count >> 1], maxMm: sizes[count - 1] } : undefined;
}

function boardSensor(name: string, exif: Exif): Sensor | undefined {
  const [, longMm, shortMm] = BOARD_SENSORS.find(([pattern]) => pattern.test(name)) ?? [];
  if (!longMm || !shortMm) return undefined;
  // Picamera2 gives the sensor's whole path in the device tree as the model.
  const chip = /(ov|imx)\d+(_wide)?/.exec(name)?.[0];
  const focalLengthMm = moduleSensor(chip ? `raspberry pi ${chip}` : name, { fNumber: exif.fNumber })?.focalLengthMm;
  return { cameraClass: "board", longMm, shortMm, relativeSigma: 0.005, focalLengthMm };
}

function cameraSensor(name: string): Sensor | undefined {
  for (const { words, series } of MAKERS) {
    const found = findModel(series, (row) => row[2], { name, words });
    if (!found) continue;
    const [cameraClass, [longMm, shortMm]] = found.row;
    // A compact seldom uses all of a sensor whose size is itself only a type, and its families mix sizes.
    const relativeSigma = longMm > 13 ? (found.isFamily ? 0.01 : 0.005) : found.isFamily ? 0.06 : 0.03;
    return { cameraClass, longMm, shortMm, relativeSigma };
  }
}

function moduleSensor(name: string, exif: Exif): Sensor | undefined {
  for (const { words, cameraClass, devices } of DEVICE_MAKERS) {
    const [, ...modules] = findModel(devices, (row) => row[0], { name, words })?.row ?? [];
    const module = matchModule(modules, exif);
    if (!module) continue;
    const [longMm, shortMm] = formatOf(module);
    return { cameraClass, longMm, shortMm, relativeSigma: 0.03, focalLengthMm: module[0] };
  }
}

/** By focal length, and between modules that both fit, by aperture. */
function matchModule(modules: readonly Module[], { focalLengthMm, fNumber }: Exif): Module | undefined {
  if (!focalLengthMm) return modules[0];
  const apart = (a: number, b = a): number => Math.abs(Math.log(a / b));
  const mismatch = (module: Module): number => apart(module[0], focalLengthMm) + apart(module[1], fNumber) / 4;
  const fitting = modules.filter((module) => apart(module[0], focalLengthMm) < FOCAL_TOLERANCE);
  return fitting.sort((a, b) => mismatch(a) - mismatch(b))[0];
}

function formatOf([focalLengthMm, , equivalentMm]: Module): Format {
  const diagonalMm = FILM_DIAGONAL_MM * focalLengthMm / equivalentMm;
  return [0.8 * diagonalMm, 0.6 * diagonalMm];
}

/** The row that lists a model, or else the first whose family rule covers it. */
function findModel<Row>(
  rows: readonly Row[],
  modelsOf: (row: Row) => string,
  { name, words }: { name: string; words: RegExp },
): { row: Row; isFamily: boolean } | undefined {
  if (name.search(words) < 0) return undefined;
  const keyOf = (text: string): string => text.toLowerCase().replace(words, "").replace(/[^a-z\d+#*(]/g, "");
  const key = keyOf(name.replaceAll("*", "")), keysOf = (row: Row): string[] => modelsOf(row).split(",").map(keyOf);
  // A bare maker's name has an empty key, as does a model that is all common words, such as the first "Pixel".
  const isListed = (row: Row): boolean => keysOf(row).includes(key) && (key !== "" || name.includes(" "));
  const covers = (rule: string): boolean =>
    /[#*]/.test(rule) &&
    new RegExp(`^${rule.replace(/[+(]/g, "\\$&").replaceAll("#", "\\d").replaceAll("*", ".*")}$`).test(key);
  const listed = rows.find(isListed), row = listed ?? rows.find((row) => keysOf(row).some(covers));
  return row && { row, isFamily: !listed };
}
