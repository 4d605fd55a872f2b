import { z } from "../../deps/zod.ts";
import { InputError } from "../../io/input_error.ts";
import type { StageContext } from "../../pipeline/stage.ts";
import type { ElementSet } from "../../sky/elements.ts";
import type { Star } from "../../sky/star.ts";

/** The bright stars of the Hipparcos catalogue, as a stage names them. */
export const HIPPARCOS = "data:stars/hip_main.dat.gz";

/** The schema of a satellite's name or catalogue number. */
export function satelliteChoice(): z.ZodType<string | number, string | number> {
  return z.union([z.string().min(1), z.number()]).meta({ title: "NAME" });
}

/** The element sets of one satellite, from a file that the stage has declared. */
export async function readElementSets(
  context: StageContext,
  path: string,
  satellite?: string | number,
): Promise<ElementSet[]> {
  const { decodeText } = await import("../../io/text.ts");
  const { parseElementSets } = await import("../../sky/element_file.ts");
  const { selectSatellite } = await import("../../sky/elements.ts");
  return selectSatellite(parseElementSets(decodeText(await context.read(path), path), path), path, satellite);
}

/** The stars of a Hipparcos file that the stage has declared. */
export async function readCatalogue(context: StageContext, path: string = HIPPARCOS): Promise<Star[]> {
  if (context.hashOf(path) === undefined) {
    throw new InputError(
      "Stars are named by the Hipparcos catalogue, which is not here. Run: biruni data get hipparcos",
    );
  }
  const { parseHipparcos } = await import("../../sky/hipparcos.ts");
  return parseHipparcos(await context.read(path), path);
}
