import { isMissingFocalLength } from "../camera/focal_length.ts";
import type { Photo } from "../camera/photo.ts";
import { messageOf } from "../io/input_error.ts";
import { cropSidecarPath } from "../limb/files/crop_sidecar.ts";
import { exifRows } from "../report/facts.ts";
import { headerPathOf } from "./drawn_frame.ts";
import { type HeldFile, holdFile } from "./memory_runner.ts";
import type { Edits, PhotoInfo } from "./protocol.ts";
import { type Recipe, recipeOf } from "./recipe.ts";
import { StageChain } from "./stage_chain.ts";

/** A photo that the studio has open. */
export interface OpenPhoto {
  readonly info: PhotoInfo;
  /** Its pixels and EXIF. Its camera may be a stand-in. */
  readonly whole: Photo;
  /** Its file, its crop sidecar if it has one, and the attachments that edits have named. */
  readonly files: Map<string, HeldFile>;
  readonly chain: StageChain;
}

const UNEDITED: Edits = { facts: {}, masks: [], limb: { from: "detector" } };
/** Lets the limb be shown while the page asks for the real one. No radius is ever worked out with it. */
const STAND_IN_FIELD_OF_VIEW = "65";

/** Opens the bytes of an image file. With `frameTimeS` they are a frame of the video `name`, and `sidecar` is its header. */
export async function openBytes(
  name: string,
  bytes: Uint8Array,
  { sidecar, frameTimeS }: { sidecar?: Uint8Array; frameTimeS?: number } = {},
): Promise<OpenPhoto> {
  const files = new Map([[name, await holdFile(bytes)]]);
  if (sidecar) files.set((frameTimeS === undefined ? cropSidecarPath : headerPathOf)(name), await holdFile(sidecar));
  const chain = new StageChain(files), isOfVideo = frameTimeS !== undefined;
  const { photo: whole } = await loadFor(chain, name, { ...UNEDITED, frameTimeS, isOfVideo });
  const { raster: { width, height }, shot: { exif } } = whole;
  return { info: { sha256: files.get(name)!.sha256, name, width, height, exif: exifRows(exif) }, whole, files, chain };
}

/** The photo under some edits, and their recipe. With no focal length known, both have a stand-in. */
export async function loadFor(
  chain: StageChain,
  name: string,
  edits: Edits,
): Promise<{ photo: Photo; recipe: Recipe; lacksOptics: boolean }> {
  try {
    const recipe = recipeOf(name, edits);
    return { photo: await chain.photo(recipe), recipe, lacksOptics: false };
  } catch (error) {
    if (!isMissingFocalLength(messageOf(error))) throw error;
    const recipe = recipeOf(name, { ...edits, facts: { ...edits.facts, field_of_view: STAND_IN_FIELD_OF_VIEW } });
    return { photo: await chain.photo(recipe), recipe, lacksOptics: true };
  }
}
