import { parse } from "node:path";
import type { Exif } from "../camera/exif.ts";
import { sharp } from "../deps/sharp.ts";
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
import { loadFor, type OpenPhoto } from "./open_photo.ts";
import type { Edits, ExportName } from "./protocol.ts";
import { pipelineText, recipeOf } from "./recipe.ts";

/** The files that the studio can make, each with the name to save it under. */
export const EXPORTS: Readonly<Record<ExportName, (open: OpenPhoto, edits: Edits) => Promise<OutputFile>>> = {
  async report({ chain, info: { name } }, edits) {
    const recipe = recipeOf(name, edits), evidence = { photo: await chain.photo(recipe), fit: await chain.fit(recipe) };
    return {
      path: `${parse(name).name}_report.html`,
      content: await htmlReport(await chain.measurement(recipe), evidence),
    };
  },

  pipeline: ({ info: { name } }, edits) =>
    Promise.resolve({ path: `${parse(name).name}.yaml`, content: pipelineText(recipeOf(name, edits)) }),

  async points({ chain, info: { name, width, height } }, edits) {
    const { points, bodyPx, edgeWidthPx } = await chain.limb((await loadFor(chain, name, edits)).recipe);
    if (points.length < 3) throw new InputError(`${name} has no limb to save. Place three points or more on it.`);
    const content = formatLimbPoints({ points, bodyPx, edgeWidthPx, imageSize: [width, height], imagePath: name });
    return { path: limbPointsPath(name), content };
  },

  async crop({ chain, info: { name } }, edits) {
    const { raster: { data, width, height, channels }, shot } = (await loadFor(chain, name, edits)).photo;
    const image = sharp(data, { raw: { width, height, channels }, limitInputPixels: false }).withExif(
      keptTags(shot.exif),
    );
    const content = new Uint8Array(await image.jpeg({ quality: 98, chromaSubsampling: "4:4:4" }).toBuffer());
    return { path: croppedName(name), content };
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

/** The tags that a measurement of the crop needs. The position is not among them. */
function keptTags(
  { make, model, lensModel, focalLengthMm, focalLength35Mm, gpsAltitudeM }: Exif,
): Record<string, Record<string, string>> {
  const ratio = (value?: number): string | undefined =>
    value === undefined ? value : `${Math.round(1000 * Math.abs(value))}/1000`;
  const present = (tags: Record<string, string | undefined>): Record<string, string> =>
    Object.fromEntries(Object.entries(tags).flatMap(([tag, value]) => value ? [[tag, value]] : []));
  return {
    IFD0: present({ Make: make, Model: model }),
    IFD2: present({
      LensModel: lensModel,
      FocalLength: ratio(focalLengthMm),
      FocalLengthIn35mmFilm: focalLength35Mm?.toFixed(),
    }),
    IFD3: present({ GPSAltitude: gpsAltitudeM && gpsAltitudeM > 0 ? ratio(gpsAltitudeM) : undefined }),
  };
}
