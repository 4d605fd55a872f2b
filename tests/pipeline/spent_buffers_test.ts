import { deepEqual, equal } from "node:assert/strict";
import { freeSpentBuffers } from "../../lib/pipeline/spent_buffers.ts";
import { crop, defineStage, defineType, load, runSteps, step, z } from "../../mod.ts";
import { discImage } from "../support/discs.ts";
import { scratch } from "../support/processes.ts";

const photo = (data = new Uint8Array(8)) => ({ raster: { data } });

/** The lengths of the rasters of a photo and its crop, after a job that gave back only the crop. */
function lengthsAfter(whole, part) {
  const calls = [{ stage: load, slot: 0, returnsValue: false }, { stage: crop, slot: 1, returnsValue: true }];
  freeSpentBuffers({ calls }, new Map([[0, whole], [1, part]]));
  return [whole, part].map(({ raster }) => raster.data.length);
}

Deno.test("a raster that nothing wants is freed, unless a value that is wanted shares its memory", () => {
  deepEqual(lengthsAfter(photo(), photo()), [0, 8]);
  const whole = photo();
  deepEqual(lengthsAfter(whole, photo(whole.raster.data.subarray(2))), [8, 6]);
});

Deno.test("a user's stage may keep the photo that it was given", async () => {
  using folder = scratch({ "disc.png": await discImage().png().toBuffer() });
  let kept;
  const keep = defineStage({
    name: "keep",
    inputs: { photo: load.output },
    output: defineType("Width"),
    options: z.strictObject({}),
    run: ({ photo }) => (kept = photo.raster).width,
  });
  const loaded = step(load, {}, { options: { path: folder.path("disc.png"), focal_px: 500 } });
  await runSteps([step(keep, { photo: loaded })], { cacheDir: false, jobs: 1 });
  equal(kept.data.length, kept.width * kept.height * kept.channels);
});
