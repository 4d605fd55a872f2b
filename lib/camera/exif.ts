import type { HeaderFacts } from "../image/header_facts.ts";
import type { DateTime } from "../io/date_time.ts";
import { finite, Tags } from "./exif_tags.ts";
import { placeIn, timeIn } from "./exif_viewpoint.ts";

/** What a photo's EXIF says that bears on a measurement. */
export interface Exif {
  /** The camera's maker. */
  readonly make?: string;
  /** The camera's model. */
  readonly model?: string;
  /** The lens's name. */
  readonly lensModel?: string;
  /** The shortest and the longest focal length of the lens. */
  readonly lensRangeMm?: readonly [shortest: number, longest: number];
  /** The program that last wrote the file. */
  readonly software?: string;
  /** The real focal length. */
  readonly focalLengthMm?: number;
  /** The focal length that gives the same diagonal field on 35 mm film. */
  readonly focalLength35Mm?: number;
  /** The focal length over the diameter of the aperture. */
  readonly fNumber?: number;
  /** How much the camera enlarged the middle of its frame, if it did. */
  readonly digitalZoom?: number;
  /** Sensor pixels to the millimetre. */
  readonly focalPlanePxPerMm?: number;
  /** The size that EXIF records, which an editor may have left behind. */
  readonly recordedSize?: readonly [width: number, height: number];
  /** The part of the sensor that an editor kept, in fractions of its sides. From XMP. */
  readonly editorCrop?: readonly [left: number, top: number, right: number, bottom: number];
  /** Whether an editor removed the lens's distortion, where it says. From XMP. */
  readonly isLensCorrected?: boolean;
  /** How the stored pixels are turned, from 1 to 8. From 5 up, rows are columns. */
  readonly orientation?: number;
  /** Exposure value at ISO 100: about 15 in sunlight, and under 0 by moonlight. */
  readonly exposureValue?: number;
  /** Height above sea level. */
  readonly gpsAltitudeM?: number;
  /** Geodetic latitude. */
  readonly latDeg?: number;
  /** Longitude, east positive. */
  readonly lonDeg?: number;
  /** The way the camera faced, clockwise from north. */
  readonly heading?: { readonly deg: number; readonly north: "true" | "magnetic" };
  /** When the photo was taken. */
  readonly time?: DateTime;
  /** What the header or label says, for a file in a scientists' format. */
  readonly header?: HeaderFacts;
}

const MM_PER_RESOLUTION_UNIT: Record<number, number> = { 2: 25.4, 3: 10, 4: 1, 5: 0.001 };

/** Reads an EXIF block. A missing or damaged one has nothing to say. */
export async function readExif(block: Uint8Array | undefined): Promise<Exif> {
  if (!block) return {};
  const { exifr } = await import("../deps/exifr.ts");
  const values = await exifr.parse(block, { translateValues: false, reviveValues: false }).catch(() => undefined);
  const tags = new Tags(values ?? {});
  const exif: Exif = { ...cameraIn(tags), exposureValue: exposureValueIn(tags), ...placeIn(tags), time: timeIn(tags) };
  return Object.fromEntries(Object.entries(exif).filter(([, value]) => value !== undefined));
}

function cameraIn(tags: Tags): Exif {
  const width = tags.positive("ExifImageWidth"), height = tags.positive("ExifImageHeight");
  const [shortest, longest] = tags.numbers("LensInfo");
  const resolution = tags.positive("FocalPlaneXResolution");
  const lensModel = tags.text("LensModel");
  return {
    make: tags.text("Make"),
    model: tags.text("Model"),
    // A lens with no contacts is written as "----" or "0.0 mm f/0.0".
    lensModel: lensModel && /[1-9]|[a-z]{3}/i.test(lensModel) ? lensModel : undefined,
    lensRangeMm: shortest > 0 && longest >= shortest && longest < Infinity ? [shortest, longest] : undefined,
    software: tags.text("Software"),
    focalLengthMm: tags.positive("FocalLength"),
    focalLength35Mm: tags.positive("FocalLengthIn35mmFormat"),
    fNumber: tags.positive("FNumber"),
    digitalZoom: tags.number("DigitalZoomRatio") > 1.005 ? tags.positive("DigitalZoomRatio") : undefined,
    focalPlanePxPerMm: resolution &&
      resolution / (MM_PER_RESOLUTION_UNIT[tags.number("FocalPlaneResolutionUnit")] ?? 25.4),
    recordedSize: width && height ? [width, height] : undefined,
    orientation: tags.positive("Orientation"),
  };
}

/** From the exposure, or from what the light meter read, or with a guess at a missing ISO. */
function exposureValueIn(tags: Tags): number | undefined {
  const fNumber = tags.positive("FNumber") ?? 2 ** (tags.number("ApertureValue") / 2);
  const seconds = tags.positive("ExposureTime") ?? 2 ** -tags.number("ShutterSpeedValue");
  const iso = tags.positive("ISO") ?? tags.positive("RecommendedExposureIndex") ?? tags.positive("ExposureIndex");
  const atIso = (speed: number): number | undefined => finite(Math.log2(fNumber ** 2 / seconds * 100 / speed));
  // In the APEX system EV = Bv + Sv, and Sv is 5 at ISO 100.
  const metered = Math.abs(tags.number("BrightnessValue")) < 30 ? tags.number("BrightnessValue") + 5 : undefined;
  // Cameras that hide their ISO choose it from about 50 to 800, so 200 is within two stops.
  return atIso(iso ?? NaN) ?? (metered === 5 ? undefined : metered) ?? atIso(200);
}
