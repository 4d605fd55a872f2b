// The files of an image whose label lies apart from its data, for the stages that open images.
import { dataPathsOf, isLabelPath, type ReadCompanion } from "../image/archive/companions.ts";
import type { StageContext } from "../pipeline/stage.ts";

/** The data file that a label names, for a stage's `refersTo`. A fault in the label is left for the stage to report. */
export async function dataOfLabel(path: string, read: StageContext["read"]): Promise<string[]> {
  if (!isLabelPath(path)) return [];
  const { labelIn } = await import("../image/archive/product.ts");
  const file = await read(path).then((bytes) => labelIn(bytes, path)?.file).catch(() => undefined);
  return file ? dataPathsOf(path, file) : [];
}

/** Reads the companions of an image, which the stage has declared. */
export function companionReader(context: StageContext): ReadCompanion {
  return async (path) => context.hashOf(path) ? await context.read(path) : undefined;
}
