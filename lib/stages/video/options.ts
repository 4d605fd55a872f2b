import { z } from "../../deps/zod.ts";
import { quantity } from "../schemas.ts";

/** The options of `load` that choose the frames of a video. */
export const VIDEO_OPTIONS = {
  every: quantity("duration").optional().describe("of a video, take a frame this often (default: 2 s)"),
  start: quantity("duration", { above: -Infinity }).optional().describe("start this long after its first frame"),
  end: quantity("duration", { above: -Infinity }).optional().describe("end this long after its first frame"),
  frame_rate: z.number().positive().optional().describe("frames taken a second, for a time lapse or a raw stream"),
};

/** Whether the options of `load` ask for the frames of a video. */
export function wantsFrames(options: unknown): boolean {
  return Object.keys(VIDEO_OPTIONS).some((name) => (options as Record<string, unknown>)[name] !== undefined);
}
