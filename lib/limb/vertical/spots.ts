// What in a sky looks like the Sun or the Moon, by its looks alone.
import type { Vec2 } from "../../numeric/vector.ts";
import { type Disc, discIn } from "./disc.ts";
import { type Glare, glareIn } from "./glare.ts";
import { Patch } from "./patch.ts";
import { DISC_RADIUS_RAD, type Seed, seedsIn, type Sky, WHITE } from "./sky_grid.ts";

/** Something in the sky that may be the Sun or the Moon. */
export interface Spot {
  /** Its centre, in pixels of the raster. */
  readonly pixel: Vec2;
  readonly radiusRad: number;
  /** One sigma of its centre. */
  readonly sigmaRad: number;
  /** Whether it is as bright as the camera can show. */
  readonly isDazzling: boolean;
  /** For a plain disc, the share of it that is bright. Glare hides that. */
  readonly litShare?: number;
}

/** A white patch of under this share of the broadest is a ghost or a glint. */
const LEAST_BREADTH = 0.6;
/** Glare broader than this is a white sky, whose middle says little. */
const MAX_GLARE_RAD = 0.2;
/** Limits on a glare's roughness: that of a clear sky, and that among clouds, which must be the only white patch. */
const ROUND = 0.08, RAGGED = 0.28;
const MIN_SEEN_SHARE = 0.45, MIN_HALO_SHARE = 0.7, MIN_AUREOLE_SHARE = 0.8;
/** The radius under which a white disc cannot be told from a glint, and that under which a phase cannot be read. */
const MIN_DISC_PX = 1.5, MIN_PHASE_PX = 3;
/** A crescent shows nearly half of its rim. */
const MIN_RIM_SHARE = 0.4, WHOLE_RIM_SHARE = 0.8;
/** Only below this height does the air dim the Sun to red. */
const RED_SUN_RAD = 0.09;

/** The spots of a sky. There is seldom more than one. */
export function spotsIn(sky: Sky): Spot[] {
  const { patches, peaks } = seedsIn(sky), broadestPx = patches[0]?.strength ?? 0;
  const broad = patches.filter(({ strength }) => strength >= LEAST_BREADTH * broadestPx);
  const discs = peaks.flatMap((seed) => discAt(sky, seed, broadestPx) ?? []);
  const isNew = ({ pixel: [x, y] }: Seed): boolean =>
    discs.every(({ pixel, radiusRad }) =>
      Math.hypot(pixel[0] - x, pixel[1] - y) > 2 * radiusRad * sky.camera.focalPx.value
    );
  return [...discs, ...broad.filter(isNew).flatMap((seed) => glareAt(sky, seed, broad.length === 1) ?? [])];
}

function glareAt(sky: Sky, { pixel, strength: depthPx }: Seed, isAlone: boolean): Spot | undefined {
  const patch = new Patch(sky, pixel), depthRad = depthPx * patch.pixelRad;
  const glare = depthRad < MAX_GLARE_RAD ? glareIn(patch, depthRad) : undefined;
  if (!glare || glare.radiusRad < Math.max(0.7 * DISC_RADIUS_RAD, 1.5 * MIN_DISC_PX * patch.pixelRad)) return undefined;
  const { roughness, seenShare, haloShare, aureoleShare } = glare;
  const isShaped = roughness < ROUND || (isAlone && roughness < RAGGED && aureoleShare >= MIN_AUREOLE_SHARE);
  const isGlare = isShaped && seenShare >= MIN_SEEN_SHARE && haloShare >= MIN_HALO_SHARE;
  return isGlare ? { ...placed(glare, patch), isDazzling: true } : undefined;
}

function discAt(sky: Sky, { pixel }: Seed, broadestPx: number): Spot | undefined {
  const patch = new Patch(sky, pixel), discPx = DISC_RADIUS_RAD / patch.pixelRad;
  const disc = discPx >= MIN_DISC_PX ? discIn(patch) : undefined;
  if (!disc || disc.rimShare < MIN_RIM_SHARE) return undefined;
  const heightRad = patch.heightAt(disc.centre), isWhole = disc.rimShare >= WHOLE_RIM_SHARE;
  const isRedSun = heightRad < RED_SUN_RAD && patch.levelAt([0, 0], 0) >= WHITE;
  const isBright = (patch.levelAt([0, 0]) >= WHITE || isRedSun) && 1.5 * discPx >= LEAST_BREADTH * broadestPx;
  // A white sliver in a clear sky is the Moon at best. The Sun is cut only by the horizon, or in glare by cloud.
  const isDazzling = isBright && (isWhole || heightRad < 2 * disc.radiusRad);
  // Glare rounds off a disc that is partly hidden, and so its rim tells less than it seems to.
  const sigmaRad = Math.hypot(disc.sigmaRad, isDazzling ? 0.8 * Math.max(0.2, 1 - disc.litShare) * DISC_RADIUS_RAD : 0);
  const spot = { ...placed(disc, patch), sigmaRad, isDazzling };
  return discPx >= MIN_PHASE_PX ? { ...spot, litShare: disc.litShare } : isDazzling ? spot : undefined;
}

function placed({ centre, radiusRad, sigmaRad }: Disc | Glare, patch: Patch): Omit<Spot, "isDazzling"> {
  return { pixel: patch.pixelAt(centre), radiusRad, sigmaRad };
}
