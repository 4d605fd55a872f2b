import type { GivenFacts } from "../camera/shot.ts";
import { z } from "../deps/zod.ts";
import { parseDateTime } from "../io/date_time.ts";
import type { StageContext } from "../pipeline/stage.ts";
import { coordinate, croppedFrom, heading, numberList, parsed } from "./fact_schemas.ts";
import { quantity } from "./schemas.ts";

/** The options that state the facts of a photo, for any stage that makes a `Shot`. */
export const FACT_OPTIONS = {
  altitude: quantity("length").optional().describe("height above the surface (default: EXIF GPS; spread 3%)"),
  distance: quantity("length").optional().describe("distance to the body's centre (spread 1%)"),
  focal_px: quantity("pixels").optional().describe("focal length in pixels of the upright file (spread 2%)"),
  focal_length: quantity("millimetres").optional().describe("focal length in mm (default: EXIF)"),
  sensor_width: quantity("millimetres").optional().describe("width of the sensor in mm"),
  field_of_view: quantity("angle", { below: 180 }).optional().describe("horizontal field of view in degrees"),
  lens: z.enum(["auto", "ideal"]).default("auto").describe("ideal is a pinhole with no doubt about it"),
  principal_point: numberList([2], "X,Y").optional().describe("X,Y of the optical axis in the upright file"),
  cropped_from: croppedFrom().optional().describe("WxH+X+Y: the frame that the file was cut from, and where"),
  latitude: coordinate("NS", 90).optional().describe("degrees north (default: EXIF GPS)"),
  longitude: coordinate("EW", 180).optional().describe("degrees east (default: EXIF GPS)"),
  heading: heading().optional().describe('degrees clockwise from north: 270, or "270 magnetic" (default: EXIF)'),
  time: parsed(parseDateTime).optional().describe("when it was taken: 2024-03-09T14:05:00Z (default: EXIF)"),
};

/** The checked values of {@link FACT_OPTIONS}. */
export type FactOptions = z.output<z.ZodObject<typeof FACT_OPTIONS>>;

/** Refuses facts that contradict each other. Pass it to the schema's `superRefine`. */
export function checkFacts(options: FactOptions, context: z.RefinementCtx): void {
  if (options.altitude && options.distance) {
    const message = "is given as well as an altitude. Give only one of them.";
    context.addIssue({ code: "custom", path: ["distance"], message });
  }
}

/** The files that the facts name, for a stage's `reads`. */
export function factReads(_options: FactOptions): (string | undefined)[] {
  return [];
}

/** The facts that the options state, with the files that they name read in. */
export function givenFacts(options: FactOptions, _context: Pick<StageContext, "read">): Promise<GivenFacts> {
  return Promise.resolve({
    altitudeM: options.altitude,
    distanceM: options.distance,
    focalPx: options.focal_px,
    focalLengthMm: options.focal_length,
    sensorWidthMm: options.sensor_width,
    fieldOfViewDeg: options.field_of_view,
    lens: options.lens,
    principalPx: options.principal_point && [options.principal_point[0], options.principal_point[1]],
    croppedFrom: options.cropped_from,
    latDeg: options.latitude,
    lonDeg: options.longitude,
    heading: options.heading,
    time: options.time,
  });
}
