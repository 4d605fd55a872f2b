// MobileSAM runs in a child process, which gives its memory back when it is done.
import { bilinear } from "../../image/filters/plane.ts";
import { brightLevel, reduce } from "../../image/float_image.ts";
import type { Raster } from "../../image/raster.ts";
import { InputError } from "../../io/input_error.ts";
import type { Mask } from "./mask.ts";

const SIDE_PX = 1024;
const MAX_GAIN = 12;

/** The masks that Segment Anything (MobileSAM, Zhang and others 2023) gives for a grid of prompts. */
export async function segmentAnything(raster: Raster): Promise<Mask[]> {
  const zoom = SIDE_PX / Math.max(raster.width, raster.height);
  const [width, height] = [raster.width, raster.height].map((side) => Math.max(2, 2 * Math.round(side * zoom / 2)));
  const script = new URL("./sam_process.ts", import.meta.url).href;
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--quiet", "--no-lock", "--no-config", "--no-check", script, String(width), String(height)],
    env: { NO_COLOR: "1" },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  // A child that cannot start closes its input; its exit status then tells why.
  const sending = new Blob([planarRgb(raster, width, height)]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ success, stdout, stderr }] = await Promise.all([child.output(), sending]);
  if (!success) {
    throw new InputError(
      `MobileSAM could not be run (${new TextDecoder().decode(stderr).trim().split("\n")[0]}). ` +
        'Its first use downloads two npm packages: check the connection, or use the backend "classical".',
    );
  }
  const size = width * height / 4;
  return Array.from(
    { length: Math.floor(stdout.length / size) },
    (_, i) => ({ width: width / 2, height: height / 2, data: stdout.slice(i * size, (i + 1) * size) }),
  );
}

/** The raster at the model's size, one channel after another, with a dark frame brightened. */
function planarRgb(raster: Raster, width: number, height: number): Uint8ClampedArray<ArrayBuffer> {
  const image = reduce(raster, 1.5 * SIDE_PX), gain = 255 * Math.min(MAX_GAIN, 1 / brightLevel(raster));
  const stepX = raster.width / image.scale / width, stepY = raster.height / image.scale / height;
  const samples = new Uint8ClampedArray(3 * width * height);
  for (let channel = 0, at = 0; channel < 3; channel++) {
    const plane = { width: image.width, height: image.height, data: image.planes[channel] ?? image.planes[0] };
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        samples[at++] = gain * bilinear(plane, (x + 0.5) * stepX - 0.5, (y + 0.5) * stepY - 0.5);
      }
    }
  }
  return samples;
}
