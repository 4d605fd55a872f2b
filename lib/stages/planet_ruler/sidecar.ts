import type { Frame } from "../../camera/focal_length.ts";
import type { Shot } from "../../camera/photo.ts";
import { InputError } from "../../io/input_error.ts";
import type { Quantity } from "../../io/quantity.ts";
import { decodeText } from "../../io/text.ts";
import { cropSidecarPath, parseCropSidecar } from "../../limb/files/crop_sidecar.ts";
import type { StageContext } from "../../pipeline/stage.ts";

/** The crop sidecar that may lie beside a photo. A data set's photo has none. */
export function sidecarOf(path: string): string | undefined {
  return path.startsWith("data:") ? undefined : cropSidecarPath(path);
}

/**
 * The facts of a photo that may be a crop. Beside a sidecar, `describe` is asked about the frame that the photo was cut
 * from, since that is what EXIF and the lens speak of; its camera is then moved to the pixels of the file.
 */
export async function shotOfCrop(
  frame: Frame,
  context: Pick<StageContext, "read" | "hashOf">,
  describe: (frame: Frame, optics: { sensor_width?: Quantity }) => Shot | Promise<Shot>,
): Promise<Shot> {
  const path = sidecarOf(frame.name);
  if (!path || context.hashOf(path) === undefined) return describe(frame, {});
  const { region, originalSize, sensorWidthM } = parseCropSidecar(decodeText(await context.read(path), path), path);
  if (Math.abs(region.width - frame.width) > 1 || Math.abs(region.height - frame.height) > 1) {
    throw new InputError(
      `${path} describes a crop of ${region.width} x ${region.height}, but ${frame.name} is ` +
        `${frame.width} x ${frame.height}. Use the file as it was cropped, or remove the sidecar.`,
    );
  }
  const [width, height] = originalSize;
  const optics = sensorWidthM ? { sensor_width: { value: 1000 * sensorWidthM * width / region.width } } : {};
  const whole = await describe({ ...frame, width, height }, optics), [x, y] = whole.camera.principalPx;
  const camera = {
    ...whole.camera,
    width: frame.width,
    height: frame.height,
    principalPx: [x - region.x, y - region.y] as const,
    frameDiagonalPx: Math.hypot(width, height),
  };
  return { ...whole, camera };
}
