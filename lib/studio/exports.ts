import { parse } from "node:path";
import type { OutputFile } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { decodeText } from "../io/text.ts";
import {
  cropSidecarPath,
  formatCropSidecar,
  formatLimbPoints,
  limbPointsPath,
  parseCropSidecar,
} from "../limb/files/mod.ts";
import { htmlReport } from "../report/html.ts";
import { overlaySvg } from "../report/overlay.ts";
import { loadFor, type OpenPhoto } from "./open_photo.ts";
import { photoAsJpeg } from "./photo_file.ts";
import type { Edits, ExportName } from "./protocol.ts";
import { pipelineText, recipeOf } from "./recipe.ts";

/** The files that the studio can make, each with the name to save it under. */
export const EXPORTS: Readonly<Record<ExportName, (open: OpenPhoto, edits: Edits) => Promise<OutputFile>>> = {
  async report({ chain, info: { name } }, edits) {
    const recipe = recipeOf(name, edits), evidence = { photo: await chain.photo(recipe), fit: await chain.fit(recipe) };
    return {
      path: `${parse(name).name}_technical.html`,
      content: await htmlReport(await chain.measurement(recipe), evidence),
    };
  },

  async overlay({ chain, info: { name } }, edits) {
    const recipe = recipeOf(name, edits), photo = await chain.photo(recipe);
    const content = await overlaySvg(photo, await chain.measurement(recipe), await chain.fit(recipe));
    return { path: `${parse(name).name}_overlay.svg`, content };
  },

  original: ({ files, info: { name } }) => Promise.resolve({ path: name, content: files.get(name)!.bytes }),

  pipeline: ({ info: { name } }, edits) =>
    Promise.resolve({ path: `${parse(name).name}.yaml`, content: pipelineText(recipeOf(name, edits)) }),

  async points({ chain, info: { name, width, height } }, edits) {
    const { points, bodyPx, edgeWidthPx } = await chain.limb((await loadFor(chain, name, edits)).recipe);
    if (points.length < 3) throw new InputError(`${name} has no limb to save. Place three points or more on it.`);
    const content = formatLimbPoints({ points, bodyPx, edgeWidthPx, imageSize: [width, height], imagePath: name });
    return { path: limbPointsPath(name), content };
  },

  async crop({ chain, info: { name } }, edits) {
    return { path: croppedName(name), content: await photoAsJpeg((await loadFor(chain, name, edits)).photo) };
  },

  async sidecar({ chain, files, info: { name, ...size } }, edits) {
    const { photo: { raster: { width, height }, originPx, shot }, lacksOptics } = await loadFor(chain, name, edits);
    // A crop of a crop is placed in the frame that the camera took.
    const earlierName = cropSidecarPath(name), earlierFile = files.get(earlierName);
    const earlier = earlierFile && parseCropSidecar(decodeText(earlierFile.bytes, earlierName), earlierName);
    const [x, y] = [originPx[0] + (earlier?.region.x ?? 0), originPx[1] + (earlier?.region.y ?? 0)];
    const focalMm = lacksOptics ? undefined : shot.exif.focalLengthMm,
      pitchM = focalMm && focalMm / 1000 / shot.camera.focalPx.value;
    const content = formatCropSidecar({
      region: { x, y, width, height },
      originalSize: earlier?.originalSize ?? [size.width, size.height],
      sensorWidthM: pitchM && pitchM * width,
      sensorHeightM: pitchM && pitchM * height,
    });
    return { path: cropSidecarPath(croppedName(name)), content };
  },
};

function croppedName(name: string): string {
  return `${parse(name).name}_cropped.jpg`;
}
