// What the frames of a series have in common. Each such error is one unknown of the fit, in sigmas of its prior, and a
// frame carries a loading of it: so much of one of its quantities for each sigma. What no unknown stands for is noise.
import type { Camera } from "../../camera/camera.ts";
import { ABOVE_THE_HAZE_M } from "../../limb/vantage.ts";
import { median, quantile, sum } from "../../numeric/statistics.ts";
import { decentringSigma, type DipError, type ErrorSource } from "../errors/dip_errors.ts";
import { type Frame, kindOf } from "./frame.ts";
import { SHAPE_POWERS } from "./reduced_limb.ts";
import type { View } from "./view.ts";

/** The quantities of a camera that a series can learn. */
export const CAMERA_TERMS = ["focalPx", "barrel", "wave", "ripple", "principalX", "principalY"] as const;
/** One of them. */
export type CameraTerm = typeof CAMERA_TERMS[number];
/** The two ways in which a frame may give its dip. */
export type DipChannel = "bow" | "vertical";
/** What a frame observes: a dip, or one bend of its shape. */
export type Channel = DipChannel | `shape ${number}`;
/** What a shared error can move. */
export type Quantity = CameraTerm | keyof View | Channel;

/** An error that frames share. */
export interface Unknown {
  /** The same for the same error in every fit of a series. */
  readonly key: string;
  readonly source: ErrorSource;
  /** Set for a heavy tail. */
  readonly degreesOfFreedom?: number;
}

/** How one sigma of an unknown moves a quantity of a frame. */
export interface Loading {
  readonly column: number;
  readonly quantity: Quantity;
  readonly size: number;
}

/** The sigmas of a dip that are not shared by the whole series. */
export interface Noise {
  readonly own: number;
  /** What it has in common with frames that see the same clouds. */
  readonly neighbours: number;
}

/** The errors of one frame. */
export interface FrameErrors {
  readonly loadings: readonly Loading[];
  readonly noise: Partial<Record<DipChannel, Noise>>;
}

/** Shares of a source's variance. */
type Sharing = readonly [own: number, neighbours: number, series: number];

/** A source that is not listed is taken to be shared by all, which is never too bold. */
const USUAL_SHARING: Sharing = [0.05, 0.05, 1];
const SHARING: Partial<Record<ErrorSource, Sharing>> = {
  // Noise, but for the skyline, which the next frame sees too.
  "limb scatter": [0.85, 0.15, 0],
  // The light changes from frame to frame, but the tone curve and the vignetting do not.
  "edge position": [0.5, 0, 0.5],
  "cloud tops": [0.25, 0.75, 0],
  "flattening": [0.3, 0.3, 0.4],
  // The middle of a disc is found afresh in each frame, but its glare, or an instrument's zero, stays.
  "vertical": [0.5, 0, 0.5],
  "rolling shutter": [1, 0, 0],
  "stabilisation": [0.5, 0.5, 0],
  // These are unknowns of the camera.
  "focal length": [0, 0, 0],
  "lens distortion": [0, 0, 0],
  "principal point": [0, 0, 0],
};

/** The better frames set the result, so the sigma that all of them carry is that of the better ones. */
const USUAL_QUANTILE = 0.25;
/** Each order of a lens's distortion is a few times smaller than the one before. */
const RIPPLE_PER_WAVE = 0.4;
/** Likewise for whatever else bows a limb: each of its finer bends has this share of its bow. */
const SHAPE_PER_BOW = 0.3;
/** An error of the air is a new one after the camera's height has changed by this many factors of e. */
const CLIMB_TO_CHANGE = { weather: 1, heightOfHaze: 1.5 };
/** The same holds for the bow of a haze, and for that of a pane, which flexes with the pressure. */
const DRIFTING: readonly ErrorSource[] = ["haze", "window"];

/** The unknowns of a series, and how each frame depends on them. Column 0 is left for the planet. */
export function sharedErrorsOf(frames: readonly Frame[]): { unknowns: Unknown[]; errors: FrameErrors[] } {
  const unknowns: Unknown[] = [{ key: "planet", source: "radius" }], columns = new Map<string, number>();
  const usual = usualSigmas(frames), middleM = median(frames.map(({ view }) => view.altitudeM ?? view.distanceM!));
  const errors = frames.map((frame) => {
    const loadings: Loading[] = [];
    const load: Load = (quantity, size, unknown) => {
      if (!size) return;
      const key = `${unknown.source}: ${unknown.key}`;
      if (!columns.has(key)) columns.set(key, unknowns.push({ ...unknown, key }) - 1);
      loadings.push({ column: columns.get(key)!, quantity, size });
    };
    const climb = Math.log((frame.view.altitudeM ?? frame.view.distanceM!) / middleM);
    loadCamera(frame, load);
    loadView(frame, climb, load);
    const noiseOf = (channel: DipChannel): Noise | undefined =>
      frame.errors[channel] && loadDip(frame, channel, { usual, climb, load });
    return { loadings, noise: { bow: noiseOf("bow"), vertical: noiseOf("vertical") } };
  });
  return { unknowns, errors };
}

/** How the noise of a series divides among its sources, roughly: what is a frame's own averages away, and no more. */
export function noiseSharesOf(frames: readonly Frame[]): Map<ErrorSource, number> {
  const variances = new Map<ErrorSource, number>([["limb scatter", Number.MIN_VALUE]]);
  const usual = usualSigmas(frames), channel = frames.some(({ errors }) => errors.vertical) ? "vertical" : "bow";
  for (const frame of frames) {
    for (const { source } of merged(frame.errors[channel] ?? [])) {
      const [own, neighbours] = SHARING[source] ?? USUAL_SHARING, sigma = usual(frame, channel, source) ?? 0;
      variances.set(source, (variances.get(source) ?? 0) + (own / frames.length + neighbours) * sigma ** 2);
    }
  }
  const total = sum([...variances.values()]);
  return new Map([...variances].map(([source, variance]) => [source, variance / total]));
}

type Load = (quantity: Quantity, size: number | undefined, unknown: Unknown) => void;

/** Whether a channel is a dip. */
export function isDip(channel: Channel): channel is DipChannel {
  return channel === "bow" || channel === "vertical";
}

/** One sigma of each quantity of a camera. */
export function cameraSigmas({ focalPx, lens, principalSigmaPx }: Camera): Record<CameraTerm, number> {
  return {
    focalPx: focalPx.sigma,
    barrel: lens.barrel.sigma,
    wave: lens.wave.sigma,
    ripple: RIPPLE_PER_WAVE * lens.wave.sigma,
    principalX: principalSigmaPx,
    principalY: principalSigmaPx,
  };
}

function loadCamera({ camera, cameraKey, fit }: Frame, load: Load): void {
  const sigmas = cameraSigmas(camera);
  for (const term of CAMERA_TERMS) {
    const source = term === "focalPx"
      ? "focal length"
      : term.startsWith("princ")
      ? "principal point"
      : "lens distortion";
    // Nothing says which way a camera was turned for an upright photo, so its axis is another unknown there.
    const turn = source === "principal point" && camera.height > camera.width ? " upright" : "";
    load(term, sigmas[term], { source, key: `${term} of ${cameraKey}${turn}` });
  }
  load("bow", decentringSigma(fit.limb.shot.camera), { source: "lens distortion", key: `decentring of ${cameraKey}` });
}

function loadView({ fit, view, limbHeightM, refraction }: Frame, climb: number, load: Load): void {
  const { altitudeM, distanceM } = fit.limb.shot.viewpoint;
  load("altitudeM", altitudeM?.sigma, { source: "altitude", key: "" });
  load("distanceM", distanceM?.sigma, { source: "distance", key: "" });
  load("refraction", refraction.sigma, { source: "refraction", key: "" });
  const isInWeather = (view.altitudeM ?? Infinity) < ABOVE_THE_HAZE_M;
  const change = limbHeightM.source === "given" ? Infinity : CLIMB_TO_CHANGE[isInWeather ? "weather" : "heightOfHaze"];
  for (const [order, part] of driftParts(climb / change).entries()) {
    load("limbHeightM", part * limbHeightM.sigma, { source: "limb height", key: `${limbHeightM.source} ${order}` });
  }
}

/**
 * Shares out the errors of one dip. A sigma that differs from frame to frame does not mean that the error follows it,
 * and a fit that believed so would calibrate the error away. So all frames of a kind carry their usual sigma alike, and
 * only what a frame has beyond that is a second unknown, which the better frames may measure.
 */
function loadDip(
  frame: Frame,
  channel: DipChannel,
  { usual, climb, load }: { usual: UsualSigma; climb: number; load: Load },
): Noise {
  let own = 0, neighbours = 0, shared = 0;
  for (const { source, sigma, degreesOfFreedom } of merged(frame.errors[channel]!)) {
    const [ownShare, neighboursShare, seriesShare] = SHARING[source] ?? USUAL_SHARING;
    own += ownShare * sigma ** 2;
    neighbours += neighboursShare * sigma ** 2;
    if (seriesShare === 0 || sigma === Infinity) continue;
    const level = usual(frame, channel, source)!, excess = Math.sqrt(Math.max(0, sigma ** 2 - level ** 2));
    // As much as moves the bow and the vertical alike is one error of both.
    const common = Math.min(level, usual(frame, channel === "bow" ? "vertical" : "bow", source) ?? 0);
    const scale = Math.sqrt(seriesShare) * (source === "clock" ? frame.clockSign : 1);
    for (const [order, part] of driftParts(DRIFTING.includes(source) ? climb / CLIMB_TO_CHANGE.weather : 0).entries()) {
      const unknown = (name: string): Unknown => ({ source, degreesOfFreedom, key: `${name} ${order}` });
      load(channel, scale * part * common, unknown("both"));
      load(channel, scale * part * Math.sqrt(level ** 2 - common ** 2), unknown(channel));
    }
    load(channel, scale * excess, { source, degreesOfFreedom, key: `${channel} excess` });
    own += seriesShare * excess ** 2 / 2;
    shared += seriesShare * level ** 2;
  }
  for (const power of channel === "bow" ? SHAPE_POWERS : []) {
    const size = SHAPE_PER_BOW * Math.sqrt(shared) * frame.limb.pxPerDip;
    load(`shape ${power}`, size, { source: "edge position", key: `shape ${power} of ${frame.cameraKey}` });
  }
  return { own: Math.sqrt(own), neighbours: Math.sqrt(neighbours) };
}

/** The usual sigma of a source among the frames that are like one; undefined if none of them has that channel. */
type UsualSigma = (like: Frame, channel: DipChannel, source: ErrorSource) => number | undefined;

function usualSigmas(frames: readonly Frame[]): UsualSigma {
  const kinds = Map.groupBy(frames, kindOf), known = new Map<string, number | undefined>();
  return (like, channel, source) => {
    const key = `${kindOf(like)} ${channel} ${source}`;
    if (!known.has(key)) {
      const sigmas = kinds.get(kindOf(like))!.flatMap(({ errors: { [channel]: errors } }) =>
        errors ? merged(errors).find((error) => error.source === source)?.sigma ?? 0 : []
      ).filter(Number.isFinite);
      known.set(key, sigmas.length > 0 ? quantile(sigmas, USUAL_QUANTILE) : undefined);
    }
    return known.get(key);
  };
}

/** One error for each source. */
function merged(errors: readonly DipError[]): DipError[] {
  return [...Map.groupBy(errors.filter(({ sigma }) => sigma !== 0), ({ source }) => source).values()].map((same) => ({
    ...same.reduce((a, b) => (b.sigma > a.sigma ? b : a)),
    sigma: Math.sqrt(sum(same.map(({ sigma }) => sigma ** 2))),
  }));
}

/**
 * An error that changes smoothly, as three unknowns: the first terms of a Gaussian process whose correlation over a
 * distance x is exp(-x² / 2). They are scaled so that the error has a variance of 1 everywhere.
 */
function driftParts(x: number): number[] {
  const parts = [1, x, x * x / Math.SQRT2], length = Math.hypot(...parts);
  return parts.map((part) => part / length);
}
