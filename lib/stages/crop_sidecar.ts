import type { GivenFacts } from "../camera/shot.ts";
import { InputError } from "../io/input_error.ts";
import { decodeText } from "../io/text.ts";
import { cropSidecarPath, parseCropSidecar } from "../limb/files/crop_sidecar.ts";
import type { StageContext } from "../pipeline/stage.ts";

/** The crop sidecar that may lie beside a photo. A data set's photo has none. */
export function sidecarOf(path: string): string | undefined {
  return path.startsWith("data:") ? undefined : cropSidecarPath(path);
}

/** The given facts of the photo at `frame.name`, completed by its crop sidecar if it has one. */
export async function withCropSidecar(
  given: GivenFacts,
  frame: { readonly name: string; readonly width: number; readonly height: number },
  context: Pick<StageContext, "read" | "hashOf">,
): Promise<GivenFacts> {
  const path = sidecarOf(frame.name);
  if (!path || given.croppedFrom || context.hashOf(path) === undefined) return given;
  const { region, originalSize, sensorWidthM } = parseCropSidecar(decodeText(await context.read(path), path), path);
  if (Math.abs(region.width - frame.width) > 1 || Math.abs(region.height - frame.height) > 1) {
    throw new InputError(
      `${path} describes a crop of ${region.width} x ${region.height}, but ${frame.name} is ` +
        `${frame.width} x ${frame.height}. Use the file as it was cropped, or remove the sidecar.`,
    );
  }
  const [width, height] = originalSize;
  const longSideMm = sensorWidthM ? { value: 1000 * sensorWidthM / region.width * Math.max(width, height) } : undefined;
  return {
    ...given,
    croppedFrom: { width, height, x: region.x, y: region.y },
    sensorWidthMm: given.sensorWidthMm ?? longSideMm,
  };
}
