// The child process of sam.ts. Its arguments are a width and a height, its input is that many bytes of red, then of
// green, then of blue, and its output is a run of masks of half that width and height, a byte to a pixel.
import { loadMobileSam, type MobileSam, type Tensor } from "../../deps/mobile_sam.ts";
import { fetchPackage } from "../../io/fetch_package.ts";
import { covers, type Mask, shareOf } from "./mask.ts";

const SIDE_PX = 1024;
const PROMPT_MASK_PX = 256;
/** The means and spreads of red, green and blue on which the model was trained. */
const MEANS = [123.675, 116.28, 103.53], SPREADS = [58.395, 57.12, 57.375];
const PROMPTS_ACROSS = 5;
const MIN_QUALITY = 0.7;
const MIN_SHARE = 0.002;
/** A mask of nearly all the frame has not told the body from the sky. */
const MAX_SHARE = 0.985;
const MAX_OVERLAP = 0.9;

interface Size {
  readonly width: number;
  readonly height: number;
}

async function masksOf(samples: Uint8Array, size: Size): Promise<Mask[]> {
  const model = await loadMobileSam(fetchPackage);
  const [embedding] = Object.values(await model.encoder.run({ input: normalised(samples, size, model) }));
  const masks: Mask[] = [];
  for (const [across, down] of prompts()) {
    // A prompt inside a known mask mostly gives that mask again, and each costs a third of a second.
    if (masks.some((mask) => covers(mask, across, down))) continue;
    const output = await model.decoder.run({
      image_embeddings: embedding,
      // The second point is padding, which stands in for a box.
      point_coords: model.tensor([across * size.width, down * size.height, 0, 0], [1, 2, 2]),
      point_labels: model.tensor([1, -1], [1, 2]),
      mask_input: model.tensor(new Float32Array(PROMPT_MASK_PX ** 2), [1, 1, PROMPT_MASK_PX, PROMPT_MASK_PX]),
      has_mask_input: model.tensor([0], [1]),
      orig_im_size: model.tensor([size.height / 2, size.width / 2], [2]),
    });
    const data = Uint8Array.from(output.masks.data, (logit) => +(logit > 0));
    const mask = { width: size.width / 2, height: size.height / 2, data }, share = shareOf(mask);
    const isGood = output.iou_predictions.data[0] >= MIN_QUALITY && share >= MIN_SHARE && share <= MAX_SHARE;
    if (isGood && masks.every((other) => overlap(mask, other) < MAX_OVERLAP)) masks.push(mask);
  }
  return masks;
}

/** A grid of places in fractions of the frame. It reaches close to the border, since a sky may be a thin strip. */
function prompts(): [across: number, down: number][] {
  const steps = Array.from({ length: PROMPTS_ACROSS }, (_, i) => 0.06 + 0.88 * i / (PROMPTS_ACROSS - 1));
  const places = steps.flatMap((down) => steps.map((across): [number, number] => [across, down]));
  return places.sort((a, b) => Math.abs(a[0] - 0.5) - Math.abs(b[0] - 0.5));
}

function normalised(samples: Uint8Array, { width, height }: Size, model: MobileSam): Tensor {
  const input = new Float32Array(3 * SIDE_PX * SIDE_PX);
  for (let channel = 0, from = 0; channel < 3; channel++) {
    for (let y = 0; y < height; y++) {
      const row = (channel * SIDE_PX + y) * SIDE_PX;
      for (let x = 0; x < width; x++) input[row + x] = (samples[from++] - MEANS[channel]) / SPREADS[channel];
    }
  }
  return model.tensor(input, [1, 3, SIDE_PX, SIDE_PX]);
}

/** Intersection over union. */
function overlap(a: Mask, b: Mask): number {
  let both = 0, either = 0;
  for (let i = 0; i < a.data.length; i++) {
    both += a.data[i] & b.data[i];
    either += a.data[i] | b.data[i];
  }
  return both / either;
}

if (import.meta.main) {
  const [width, height] = Deno.args.map(Number);
  const masks = await masksOf(await new Response(Deno.stdin.readable).bytes(), { width, height });
  await ReadableStream.from(masks.map(({ data }) => data)).pipeTo(Deno.stdout.writable);
}
