import type { Photo } from "../../camera/photo.ts";
import type { Raster } from "../../image/raster.ts";
import { InputError } from "../../io/input_error.ts";
import type { Verification } from "../detectors/verify.ts";
import type { Limb } from "../limb.ts";
import { limbAmong, limbBetween } from "./boundary.ts";
import { segmentClassically } from "./classical.ts";
import { checkedMasks, type Mask, type Segmenter, shareOf } from "./mask.ts";
import { segmentAnything } from "./sam.ts";

/** How to cut a raster into masks. */
export interface SegmentOptions {
  /** `classical` (the default) needs no model. `sam` downloads MobileSAM on first use. A function is your own. */
  readonly backend?: "classical" | "sam" | Segmenter;
}

/** How to find a limb by segmentation. With neither list, the masks are classed automatically. */
export interface SegmentationOptions extends SegmentOptions, Verification {
  /** Which of the masks of {@link segment} show the body, counted from 0. */
  readonly planet?: readonly number[];
  /** Which show the sky. */
  readonly sky?: readonly number[];
}

/** The masks of a raster, always in the same order: the largest first, or as your own function gives them. */
export async function segment(raster: Raster, { backend = "classical" }: SegmentOptions = {}): Promise<Mask[]> {
  if (typeof backend === "function") return checkedMasks(await backend(raster));
  if (backend === "classical") return segmentClassically(raster);
  if (backend === "sam") return (await segmentAnything(raster)).sort((a, b) => shareOf(b) - shareOf(a));
  throw new InputError(`"${backend}" is not a backend. Give "classical", "sam" or a function.`);
}

/** The limb as the edge of a mask. Masks that a person has classed are taken on trust. */
export async function detectBySegmentation(photo: Photo, options: SegmentationOptions = {}): Promise<Limb> {
  const { planet = [], sky = [] } = options, masks = await segment(photo.raster, options);
  if (planet.length + sky.length === 0) return limbAmong(photo, masks, options);
  const numbered = (index: number): Mask => {
    if (masks[index]) return masks[index];
    throw new InputError(`${photo.shot.name} has ${masks.length} masks, and so no mask ${index}. Count them from 0.`);
  };
  return limbBetween(photo, { planet: planet.map(numbered), sky: sky.map(numbered) });
}
