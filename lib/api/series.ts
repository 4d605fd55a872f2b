// What `--joint` adds to the steps of some photos. A pipeline file gets the same from its `mask` and `joint` stages.
import type { Photo } from "../camera/photo.ts";
import type { Measurement } from "../fit/measurement_format.ts";
import { planned, type Step, step } from "../pipeline/step.ts";
import { joint } from "../stages/joint.ts";
import { mask } from "../stages/series/mask.ts";
import { type LimbSteps, optionsFor, stepsOfPhoto } from "./measure.ts";

/** The chains of some photos, measured as one series, and the step that fits them all together. */
export async function asSeries<Chain extends LimbSteps>(
  alone: readonly Chain[],
): Promise<{ chains: Chain[]; together: Step<Measurement> }> {
  const photos = alone.flatMap(({ photo }) => photo ?? []);
  const masks = await planned(photos.map((photo) => step(mask, { photo })), ".");
  const maskOf = new Map<unknown, Step<Photo>>(masks.map((masked) => [masked.inputs.photo, masked]));
  const chains = alone.map((chain) =>
    chain.photo ? { ...chain, ...stepsOfPhoto(maskOf.get(chain.photo)!, chain.options) } : chain
  );
  const fits = chains.map(({ fit }) => fit), options = optionsFor(joint, alone[0].options);
  const [together] = await planned([step(joint, { fits }, { options })], ".");
  return { chains, together };
}
