import type { Exif } from "./exif.ts";
import { inferCameraClass } from "./camera_class.ts";
import { finite, Tags } from "./exif_tags.ts";
import { isResaved, timeIn } from "./exif_time.ts";
import { placeIn } from "./exif_viewpoint.ts";
import { gravityInImage } from "./gravity.ts";
import { readMakerNote } from "./maker_note.ts";

const MM_PER_RESOLUTION_UNIT: Record<number, number> = { 2: 25.4, 3: 10, 4: 1, 5: 0.001 };

/** What an iPhone writes as `CustomRendered` in a panorama. */
const APPLE_PANORAMA = 6;

/** Reads an EXIF block. A missing or damaged one has nothing to say. */
export async function readExif(block: Uint8Array | undefined): Promise<Exif> {
  if (!block) return {};
  const { exifr } = await import("../deps/exifr.ts");
  const options = { translateValues: false, reviveValues: false, makerNote: true };
  const values = await exifr.parse(block, options).catch(() => undefined) ?? {};
  const tags = new Tags(values), camera = cameraIn(tags), { acceleration, isTrimmed } = readMakerNote(values.makerNote);
  const exif: Exif = {
    ...camera,
    isTrimmed,
    isResaved: isResaved(tags) || undefined,
    panorama: camera.make === "Apple" && tags.number("CustomRendered") === APPLE_PANORAMA ? "cylindrical" : undefined,
    exposureValue: exposureValueIn(tags),
    ...placeIn(tags),
    ...timeIn(tags, inferCameraClass(camera) === "phone"),
    gravityInImage: acceleration && gravityInImage(acceleration, camera),
  };
  return Object.fromEntries(Object.entries(exif).filter(([, value]) => value !== undefined));
}

function cameraIn(tags: Tags): Exif {
  const width = tags.positive("ExifImageWidth"), height = tags.positive("ExifImageHeight");
  const [shortest, longest] = tags.numbers("LensInfo");
  const resolution = tags.positive("FocalPlaneXResolution");
  const lensModel = tags.text("LensModel");
  return {
    // A Raspberry Pi writes these in the EXIF directory, where they go by their numbers.
    make: tags.text("Make") ?? tags.text("271"),
    model: tags.text("Model") ?? tags.text("272"),
    // A lens with no contacts is written as "----" or "0.0 mm f/0.0".
    lensModel: lensModel && /[1-9]|[a-z]{3}/i.test(lensModel) ? lensModel : undefined,
    lensRangeMm: shortest > 0 && longest >= shortest && longest < Infinity ? [shortest, longest] : undefined,
    software: tags.text("Software") ?? tags.text("305"),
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
