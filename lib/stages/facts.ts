import type { GivenFacts } from "../camera/shot.ts";
import { z } from "../deps/zod.ts";
import { parseDateTime } from "../io/date_time.ts";
import type { StageContext } from "../pipeline/stage.ts";
import { coordinate, croppedFrom, heading, numberList, parsed } from "./fact_schemas.ts";
import { givenLens, LENS_OPTIONS, lensConflict, lensfunFiles } from "./lens_options.ts";
import { quantity } from "./schemas.ts";

/** The options that state the facts of a photo, for any stage that makes a `Shot`. */
export const FACT_OPTIONS = {
  altitude: quantity("length").optional().describe(
    "height above sea level, or another body's mean surface (default: EXIF GPS; spread 3%)",
  ),
  distance: quantity("length").optional().describe("distance to the body's centre (spread 1%)"),
  focal_px: quantity("pixels").optional().describe("focal length in pixels of the upright file (spread 2%)"),
  field_of_view: quantity("angle", { below: 180 }).optional().describe("horizontal field of view in degrees"),
  focal_35mm: quantity("millimetres").optional().describe("35 mm equivalent focal length (default: EXIF)"),
  focal_length: quantity("millimetres").optional().describe("focal length in mm (default: EXIF)"),
  sensor_width: quantity("millimetres").optional().describe("long side of the sensor in mm"),
  pixel_scale: quantity("arcseconds").optional().describe("arcseconds to a pixel of the file (default: FITS header)"),
  pixel_pitch: quantity("micrometres").optional().describe("size of a pixel in µm, after binning; with a focal length"),
  camera: z.string().meta({ title: "NAME" }).optional().describe('maker and model, as "iPhone 13" (default: EXIF)'),
  ...LENS_OPTIONS,
  principal_point: numberList([2], "X,Y").optional().describe("where the optical axis meets the upright file"),
  cropped_from: croppedFrom().optional().describe("the frame that the file was cut from, and where it lay in it"),
  latitude: coordinate("NS", 90).optional().describe("degrees north (default: EXIF GPS)"),
  longitude: coordinate("EW", 180).optional().describe("degrees east (default: EXIF GPS)"),
  heading: heading().optional().describe('degrees clockwise from north: 270, or "270 magnetic" (default: EXIF)'),
  time: parsed(parseDateTime, "TIME").optional().describe("when it was taken: 2024-03-09T14:05:00Z (default: EXIF)"),
};

/** The checked values of {@link FACT_OPTIONS}. */
export type FactOptions = z.output<z.ZodObject<typeof FACT_OPTIONS>>;

/** Refuses facts that contradict each other. Pass it to the schema's `superRefine`. */
export function checkFacts(options: FactOptions, context: z.RefinementCtx): void {
  const conflict = options.altitude && options.distance ? ["distance", "an altitude"] : lensConflict(options);
  if (!conflict) return;
  const [option, other] = conflict;
  context.addIssue({ code: "custom", path: [option], message: `is given as well as ${other}. Give only one of them.` });
}

/** The files that the facts name, for a stage's `reads`. */
export function factReads({ calibration }: FactOptions): (string | undefined)[] {
  return [calibration];
}

/** The files that the facts use where they exist, for a stage's `mayRead`. */
export function factMayRead(options: FactOptions): string[] {
  return lensfunFiles(options).flat();
}

/** The facts that the options state, with the files that they name read in. */
export async function givenFacts(
  options: FactOptions,
  context: Pick<StageContext, "read" | "hashOf">,
): Promise<GivenFacts> {
  return {
    altitudeM: options.altitude,
    distanceM: options.distance,
    focalPx: options.focal_px,
    fieldOfViewDeg: options.field_of_view,
    focalLength35Mm: options.focal_35mm,
    focalLengthMm: options.focal_length,
    sensorWidthMm: options.sensor_width,
    pixelScaleArcsec: options.pixel_scale,
    pixelPitchMicrons: options.pixel_pitch,
    cameraName: options.camera,
    ...await givenLens(options, context),
    principalPx: options.principal_point && [options.principal_point[0], options.principal_point[1]],
    croppedFrom: options.cropped_from,
    latDeg: options.latitude,
    lonDeg: options.longitude,
    heading: options.heading,
    time: options.time,
  };
}
