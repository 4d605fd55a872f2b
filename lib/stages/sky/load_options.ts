import type { Shot } from "../../camera/photo.ts";
import type { z } from "../../deps/zod.ts";
import type { StageContext } from "../../pipeline/stage.ts";
import { path, quantity } from "../schemas.ts";
import { AUTO_STARS } from "./auto_stars.ts";
import { HIPPARCOS, readCatalogue, readElementSets, satelliteChoice } from "./inputs.ts";

/** The options with which an orbit and the stars tell the facts of a photo. */
export const SKY_OPTIONS = {
  tle: path().meta({ title: "FILE" }).optional().describe("TLE or OMM file: the altitude comes from the photo's time"),
  satellite: satelliteChoice().optional().describe("name or number of the satellite, if that file has several"),
  clock_error: quantity("duration", { above: -1e-9 }).optional()
    .describe("one sigma of the photo's time, which also vouches for its zone (default: 30 s to 2 min)"),
  stars: path().meta({ title: "auto|FILE" }).optional()
    .describe("find the stars, or list them as CSV of x, y and hip (or ra, dec): gives the focal length"),
};

/** The checked values of {@link SKY_OPTIONS}, and the options that go before them. */
export type SkyOptions = z.output<z.ZodObject<typeof SKY_OPTIONS>> & { altitude?: unknown; distance?: unknown };

/** The files that the options name, for a stage's `reads`. */
export function skyReads({ tle, stars }: SkyOptions): (string | undefined)[] {
  return [tle, stars === AUTO_STARS ? undefined : stars];
}

/** The catalogue, which stars that are listed by their places do not need, for a stage's `mayRead`. */
export function skyMayRead({ stars }: SkyOptions): string[] {
  return stars ? [HIPPARCOS] : [];
}

/** A shot with what the orbit and a list of stars add to it. */
export async function withSky(shot: Shot, options: SkyOptions, context: StageContext): Promise<Shot> {
  const clockSigmaS = options.clock_error?.value;
  const timed = clockSigmaS === undefined ? shot : { ...shot, viewpoint: { ...shot.viewpoint, clockSigmaS } };
  return await withStars(await withOrbit(timed, options, context), options, context);
}

async function withOrbit(shot: Shot, options: SkyOptions, context: StageContext): Promise<Shot> {
  const { tle, satellite, clock_error, altitude, distance } = options;
  const warning = (text: string): Shot => ({ ...shot, warnings: [...shot.warnings, text] });
  if (!tle) return satellite ? warning("--satellite does nothing without --tle.") : shot;
  const { placeInOrbit } = await import("../../camera/sky/orbit_viewpoint.ts");
  const placed = async (): Promise<Shot> =>
    placeInOrbit(shot, await readElementSets(context, tle, satellite), clock_error?.value);
  if (!altitude && !distance) return await placed();
  // The place still serves the vertical, where the orbit can give one.
  const { latDeg, lonDeg, drift } = (await placed().catch(() => shot)).viewpoint;
  const { warnings } = warning(
    `${tle} is not used for the height, since the ${altitude ? "altitude" : "distance"} is given.`,
  );
  return { ...shot, warnings, ...drift && { viewpoint: { ...shot.viewpoint, latDeg, lonDeg, drift } } };
}

async function withStars(shot: Shot, { stars: name }: SkyOptions, context: StageContext): Promise<Shot> {
  if (!name || name === AUTO_STARS) return shot;
  const { decodeText } = await import("../../io/text.ts");
  const { parseStarList } = await import("../../sky/star_list.ts");
  const { calibrateByStars } = await import("../../camera/sky/star_calibration.ts");
  const listed = parseStarList(decodeText(await context.read(name), name), name);
  const needsCatalogue = listed.some(({ identity }) => typeof identity === "number");
  return calibrateByStars(shot, { name, listed, catalogue: needsCatalogue ? await readCatalogue(context) : undefined });
}
