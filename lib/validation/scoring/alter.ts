import type { Photo } from "../../camera/photo.ts";
import { z } from "../../deps/zod.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { PHOTO } from "../../stages/types.ts";
import { ALTERATIONS } from "./figures.ts";

/** Changes a photo in a way that leaves its horizon as it was, so that any change of the result is the detector's. */
export const alter = defineStage({
  name: "alter",
  summary: "Mirror a photo, save it again or make it smaller, to test that its result stays",
  module: import.meta.url,
  inputs: { photo: PHOTO },
  output: PHOTO,
  options: z.strictObject({ by: z.enum(["nothing", ...ALTERATIONS]).describe("what is done to it") }),
  async run({ photo }, { by }): Promise<Photo> {
    return by === "nothing" ? photo : await (await import("./altered_photo.ts")).alteredPhoto(photo, by);
  },
});
