import type { Shot } from "../camera/photo.ts";
import { z } from "../deps/zod.ts";
import type { StageContext } from "../pipeline/stage.ts";
import { path, quantity } from "./schemas.ts";

/** The options of `load` that take the altitude from a flight log. */
export const FLIGHT_LOG_OPTIONS = {
  flight_log: path().meta({ title: "FILE" }).optional().describe(
    "a CSV or GPX track that gives the altitude at the photo's time",
  ),
  flight_log_unit: z.enum(["m", "ft"]).optional().describe("the unit of its altitudes, if it does not say"),
  clock_offset: quantity("duration", { above: -Infinity }).optional()
    .describe("time to add to the camera's clock to match the log (spread 30 s)"),
};

/** A shot with its altitude from the flight log, if there is one. An altitude or distance that is given goes first. */
export async function withFlightLog(
  shot: Shot,
  options: z.output<z.ZodObject<typeof FLIGHT_LOG_OPTIONS>> & { altitude?: unknown; distance?: unknown },
  context: StageContext,
): Promise<Shot> {
  const { flight_log: name, flight_log_unit, clock_offset } = options;
  if (!name || options.altitude || options.distance) return shot;
  const { readTrack } = await import("../track/read_track.ts");
  const { withLoggedViewpoint } = await import("../fit/logged_viewpoint.ts");
  const log = await readTrack(await context.read(name), name, { unit: flight_log_unit });
  return withLoggedViewpoint(shot, log, clock_offset);
}
