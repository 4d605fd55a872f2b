import cameraSets from "../../data/data_sets/cameras.json" with { type: "json" };
import { brownConrady, fisheye } from "../camera/distortion.ts";
import type { Lensfun } from "../camera/lensfun/database.ts";
import type { GivenFacts } from "../camera/shot.ts";
import { z } from "../deps/zod.ts";
import { InputError } from "../io/input_error.ts";
import { decodeText } from "../io/text.ts";
import type { StageContext } from "../pipeline/stage.ts";
import { numberList } from "./fact_schemas.ts";
import { path } from "./schemas.ts";

/** The options that say what is known of a lens's distortion. */
export const LENS_OPTIONS = {
  lens: z.enum(["auto", "ideal", "lensfun", "corrected", "phone", "compact", "action", "fisheye", "telescope"])
    .default("auto").describe(
      "auto is a prior for the class that EXIF names; ideal is a pinhole with no doubt about it",
    ),
  lens_name: z.string().meta({ title: "NAME" }).optional().describe("the lens to look up in Lensfun (default: EXIF)"),
  calibration: path().meta({ title: "FILE" }).optional()
    .describe("a calibration of Biruni, OpenCV, ROS, Kalibr, COLMAP, nerfstudio, ORB-SLAM or Gyroflow"),
  calibration_camera: z.union([z.string(), z.number()]).transform(String).meta({ title: "NAME" }).optional()
    .describe("which of its cameras to use (default: the first)"),
  brown_conrady: numberList([1, 2, 4, 5, 8], "K1,K2,P1,P2,K3").optional().describe("OpenCV's distortion coefficients"),
  fisheye: numberList([1, 2, 3, 4], "K1,K2,K3,K4").optional().describe("OpenCV's fisheye coefficients"),
  ptlens: numberList([3], "A,B,C").optional().describe("the coefficients of PTLens, Hugin or Lensfun"),
};

type LensOptions = z.output<z.ZodObject<typeof LENS_OPTIONS>>;
type Files = Pick<StageContext, "read" | "hashOf">;

/** Where Lensfun is looked for: among the data sets, then where Linux distributions and Homebrew put it. */
const LENSFUN_FOLDERS = [
  "data:lensfun",
  ...["/usr", "/usr/local", "/opt/homebrew"].map((p) => `${p}/share/lensfun/version_1`),
];

/** An option that describes the lens, and another that has already done so. */
export function lensConflict(options: LensOptions): [option: string, other: string] | undefined {
  const sources = (["lens_name", "calibration", "brown_conrady", "fisheye", "ptlens"] as const).filter((name) =>
    options[name]
  );
  const isLensChosen = options.lens !== "auto" && !(options.lens === "lensfun" && options.lens_name);
  const [first, second] = [...isLensChosen ? [`lens ${options.lens}`] : [], ...sources];
  return second ? [second, first] : undefined;
}

/** Lensfun's files in each place that may hold them; none unless it is asked for. */
export function lensfunFiles({ lens, lens_name }: LensOptions): string[][] {
  if (lens !== "lensfun" && lens_name === undefined) return [];
  return LENSFUN_FOLDERS.map((folder) => cameraSets[0].files.map(({ path }) => path.replace("lensfun", folder)));
}

/** What the options say of the lens, with the files that they name read in. */
export async function givenLens(options: LensOptions, context: Files): Promise<GivenFacts> {
  const { lens, lens_name, calibration, brown_conrady, ptlens } = options;
  if (calibration) {
    const { parseCalibration } = await import("../camera/calibration_file.ts");
    const text = decodeText(await context.read(calibration), calibration);
    return { calibration: await parseCalibration(text, calibration, { camera: options.calibration_camera }) };
  }
  if (lens === "lensfun" || lens_name !== undefined) {
    return { lensfun: await readLensfun(lensfunFiles(options), context), lensName: lens_name };
  }
  const distortion = brown_conrady ? brownConrady(brown_conrady) : options.fisheye && fisheye(options.fisheye);
  return { lens, distortion, ptlens };
}

async function readLensfun(places: readonly string[][], context: Files): Promise<Lensfun> {
  const names = places.map((place) => place.filter((name) => context.hashOf(name))).find((found) => found.length > 0);
  if (!names) throw new InputError("The Lensfun database is not on this machine. Run: biruni data get lensfun");
  const { parseLensfun } = await import("../camera/lensfun/database.ts");
  return parseLensfun(await Promise.all(names.map(async (name) => decodeText(await context.read(name), name))));
}
