import { WIDE_MODE_BELOW_MM } from "./equivalent_focal.ts";
import type { Exif } from "./exif.ts";
import { cameraClassOf } from "./sensor.ts";

/** A kind of lens, each with its own prior for distortion. */
export type LensClass =
  | "phone"
  | "corrected"
  | "prime"
  | "zoom-wide"
  | "zoom-middle"
  | "zoom-long"
  | "interchangeable"
  | "compact"
  | "board"
  | "action"
  | "action-narrow"
  | "action-any"
  | "survey-drone"
  | "fisheye"
  | "telescope"
  | "instrument"
  | "unknown";

/** What a lens's name says of it. */
export interface LensNumbers {
  /** The shortest and the longest focal length. */
  readonly rangeMm?: readonly [shortest: number, longest: number];
  /** The widest aperture at the shortest focal length. */
  readonly fNumber?: number;
}

/** Nikon's SLRs name a lens by its numbers alone. These are its fisheyes. */
const NIKON_FISHEYES = /^(10\.5|16(\.0)?|8(\.0)?-15(\.0)?) ?mm f\/(2\.8|3\.5)/;

/** The cameras of DJI's mapping drones, which by default leave their distortion in for the mapping software. */
const SURVEY_DRONES = /\b(FC6310R|FC6360|M3E|M3M|M4E)\b|phantom 4 rtk/i;

/** The class of lens that EXIF points to. `equivalentMm` is the 35 mm equivalent focal length, from any source. */
export function lensClassOf(exif: Exif, equivalentMm: number): LensClass {
  const cameraClass = cameraClassOf(exif), name = exif.lensModel ?? "";
  if (exif.isLensCorrected) return "corrected";
  if (exif.header && !exif.model) return "instrument";
  if (SURVEY_DRONES.test(exif.model ?? "")) return "survey-drone";
  // With no focal length, the camera was only named, and nothing tells of its mode.
  if (cameraClass === "action" && !exif.focalLength35Mm && !exif.focalLengthMm) return "action-any";
  if (cameraClass === "action") return equivalentMm < WIDE_MODE_BELOW_MM ? "action" : "action-narrow";
  if (cameraClass === "phone" || cameraClass === "compact") return cameraClass;
  // A board with no lens of its own takes any that fits its thread.
  if (cameraClass === "board") return /imx(477|296)/i.test(exif.model ?? "") ? "unknown" : "board";
  if (/fish-?eye/i.test(name) || (/nikon/i.test(exif.make ?? "") && NIKON_FISHEYES.test(name))) return "fisheye";
  const [shortest, longest] = exif.lensRangeMm ?? lensNumbers(name).rangeMm ?? [];
  if (shortest && shortest === longest) return "prime";
  if (!shortest || !exif.focalLengthMm) return cameraClass === "unknown" ? "unknown" : "interchangeable";
  const zoom = exif.focalLengthMm / shortest;
  return zoom <= 1.1 ? "zoom-wide" : zoom <= 1.6 ? "zoom-middle" : "zoom-long";
}

/** The numbers in a name such as `EF-S18-55mm f/3.5-5.6 IS` or `LUMIX G VARIO 12-32/F3.5-5.6`. */
export function lensNumbers(name: string): LensNumbers {
  const focal = /(\d+(?:\.\d+)?)(?: ?- ?(\d+(?:\.\d+)?))? ?(?:mm|\/ ?F)/i.exec(name);
  const aperture = /(?:(?<![a-z])f\/?|mmf|1:)(\d+(?:\.\d+)?)(?![\d.]*(?:-[\d.]+)? ?mm)/i.exec(name);
  return {
    rangeMm: focal ? [Number(focal[1]), Number(focal[2] ?? focal[1])] : undefined,
    fNumber: aperture ? Number(aperture[1]) : undefined,
  };
}
