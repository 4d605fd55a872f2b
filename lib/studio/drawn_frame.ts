import { z } from "../deps/zod.ts";
import { decodeImage } from "../image/decode.ts";
import { defineStage } from "../pipeline/stage.ts";
import { type DecodedFrame, FRAME } from "../stages/video/types.ts";

/** Stands where the command decodes a frame of video. Under the video's name lies the picture that the browser drew. */
export const drawnFrame = defineStage({
  name: "decode",
  module: import.meta.url,
  inputs: {},
  output: FRAME,
  options: z.strictObject({ path: z.string(), timeS: z.number() }),
  reads: ({ path }) => [path],
  async run(_, { path, timeS }, context): Promise<DecodedFrame> {
    const { raster } = await decodeImage(await context.read(path), `${path}.jpg`);
    // A sensor is read along its long side, so an upright picture was filmed with the camera on its side.
    const address = { pass: { picture: { isOnSide: raster.height > raster.width } } } as DecodedFrame["address"];
    const untold = { exif: {}, isStabilised: false, isStretched: false, warnings: [] };
    return { name: path, address, timeS, elapsedS: timeS, raster, ...untold };
  },
});
