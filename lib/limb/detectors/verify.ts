// The strongest edge of a photo is often a wing, a sill, a cloud or airglow, and fits a cone as well as a limb does.
// So a detector that follows edges or masks alone is believed only where the default one, which judges whole regions,
// finds the same curve.
import { rayThrough } from "../../camera/camera.ts";
import type { Photo } from "../../camera/photo.ts";
import { median } from "../../numeric/statistics.ts";
import type { Vec2 } from "../../numeric/vector.ts";
import { angleOutside } from "../cone.ts";
import { detectLimb } from "../detect.ts";
import type { Limb } from "../limb.ts";
import { robustCone } from "../robust_cone.ts";
import { noLimb } from "./outline.ts";

/** Whether to check a detector's curve. */
export interface Verification {
  /** By default true: a curve that is not confirmed as a limb is refused. When false it is kept, with a doubt. */
  readonly verify?: boolean;
}

const MAX_OFFSET_WIDTHS = 2.5;
const MIN_COVER = 0.5;

/** The first of a detector's curves that is confirmed, or else why its first was not. Undefined when it has none. */
export function firstVerified(limbs: Iterable<Limb>, photo: Photo, { verify = true }: Verification): Limb | undefined {
  const doubt = "The curve was not verified, and may be another edge. Check it with --overlay.";
  let reference: Limb | undefined, refusal: Limb | undefined;
  for (const limb of limbs) {
    if (limb.points.length === 0) continue;
    if (!verify) return { ...limb, doubt };
    const checked = verified(limb, reference ??= detectLimb(photo));
    if (checked.points.length > 0 || reference.points.length === 0) return checked;
    refusal ??= checked;
  }
  return refusal;
}

function verified(limb: Limb, reference: Limb): Limb {
  const refuse = (fault: string): Limb =>
    noLimb(limb, limb.method, `The curve that ${limb.method} follows ${fault}. To keep it, pass --no-verify.`);
  const { camera } = limb.shot, focalPx = camera.focalPx.value;
  const cone = robustCone(reference.points.map((point) => rayThrough(camera, point)), 0.1 / focalPx)?.cone;
  if (!cone) return refuse("does not look like a limb");

  const outPx = (point: Vec2): number => angleOutside(cone, rayThrough(camera, point)) * focalPx;
  const [offsetPx, scatterPx] = [limb, reference].map(({ points }) => median(points.map(outPx).map(Math.abs)));
  if (offsetPx > 1 + 2 * scatterPx + MAX_OFFSET_WIDTHS * reference.edgeWidthPx!) {
    return refuse(`lies ${offsetPx.toFixed(0)} px from the limb that the auto method finds`);
  }
  if (outPx(limb.bodyPx!) * outPx(reference.bodyPx!) < 0) return refuse("has the body on the side of the sky");
  if (extentPx(limb) < MIN_COVER * extentPx(reference)) return refuse("is only a small part of the limb");
  // How far the two methods disagree is a further doubt about where the edge is.
  const edgeWidthPx = Math.hypot(limb.edgeWidthPx!, MAX_OFFSET_WIDTHS * offsetPx);
  return { ...limb, edgeWidthPx, doubt: reference.doubt };
}

function extentPx({ points }: Limb): number {
  const range = (axis: number): number =>
    Math.max(...points.map((point) => point[axis])) - Math.min(...points.map((point) => point[axis]));
  return Math.hypot(range(0), range(1));
}
