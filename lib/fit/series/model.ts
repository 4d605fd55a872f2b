// The frames of a series as functions of its unknowns.
import type { Camera } from "../../camera/camera.ts";
import type { Frame } from "./frame.ts";
import { cloudPlacesOf, repeatsOf, sectorOf } from "./neighbours.ts";
import type { Equation } from "./normal_equations.ts";
import { type Reading, SHAPE_POWERS } from "./reduced_limb.ts";
import {
  CAMERA_TERMS,
  cameraSigmas,
  type CameraTerm,
  type Channel,
  type FrameErrors,
  isDip,
  type Loading,
  type Quantity,
  sharedErrorsOf,
  type Unknown,
} from "./shared_errors.ts";
import { dipFrom, heightOverLimbM, type Planet, planetOf, type View } from "./view.ts";

/** An equation, and what it is of. Its slopes last only until the next is made. */
export interface Observation extends Equation {
  /** The index of its frame. */
  readonly frame: number;
  readonly channel: Channel;
  /** What was observed, through the camera as it stands. */
  readonly value: number;
  /** What the planet predicts. */
  readonly predicted: number;
  /** How many frames have the same own error. */
  readonly repeats: number;
}

/** How far the unknowns have moved each quantity of a frame. */
export type Shifts = Partial<Record<Quantity, number>>;

/** A frame's reading through one camera, and how that changes with each quantity of the camera. */
interface Linearised {
  readonly shifts: Shifts;
  readonly values: Map<Channel, number>;
  readonly slopes: Map<Channel, Shifts>;
  /** How the logarithm of the bow's scale in pixels changes with them. */
  readonly bowScaleSlopes: Shifts;
}

const VIEW_TERMS = ["altitudeM", "distanceM", "limbHeightM", "refraction"] as const;
/** Derivatives are taken over this share of a sigma, or of a quantity's scale. */
const STEP = 1e-3, VIEW_STEP = 1e-6;
/** Besides what they share, altitudes and limb heights differ between photos by these shares of their sigmas. */
const OWN_ALTITUDE = 0.5, OWN_LIMB_HEIGHT = 0.15;
/** Even exact points are given this much noise, as a share of the dip, to keep the equations well conditioned. */
const LEAST_NOISE = 1e-6;

/** A series, in order of time. The first unknown is the tangent of the dip from its highest frame. */
export class SeriesModel {
  readonly unknowns: readonly Unknown[];
  /** The index of the highest frame. */
  readonly highest: number;
  readonly #errors: readonly FrameErrors[];
  readonly #places: readonly number[];
  readonly #repeats: readonly number[];
  #linearised: readonly Linearised[] = [];

  constructor(readonly frames: readonly Frame[]) {
    ({ unknowns: this.unknowns, errors: this.#errors } = sharedErrorsOf(frames));
    const heightsM = frames.map(({ view }) => view.altitudeM ?? view.distanceM!);
    this.highest = heightsM.reduce((best, heightM, i) => heightM > heightsM[best] ? i : best, 0);
    this.#places = cloudPlacesOf(frames, heightsM);
    this.#repeats = repeatsOf(frames);
  }

  /** How many times the clouds were renewed from the first frame to the last. */
  get cloudLives(): number {
    return this.#places.at(-1)!;
  }

  /** The unknowns that move a frame. */
  loadingsOf(frame: number): readonly Loading[] {
    return this.#errors[frame].loadings;
  }

  /** A frame's camera at some values of the unknowns. */
  cameraAt(frame: number, values: readonly number[]): Camera {
    return movedCamera(this.frames[frame].camera, this.#shiftsAt(frame, values));
  }

  /** The planet at some values of the unknowns. */
  planetAt(values: readonly number[]): Planet {
    const view = movedView(this.frames[this.highest].view, this.#shiftsAt(this.highest, values));
    return planetOf({ ...view, tanDip: values[0] });
  }

  /** Reads every limb through its camera at some values. This is the costly part, and holds for values near them. */
  lineariseAt(values: readonly number[]): void {
    this.#linearised = this.frames.map((frame, i) => linearised(frame, this.#shiftsAt(i, values)));
  }

  /** Every observation at some values of the unknowns. */
  *observationsAt(values: readonly number[]): Generator<Observation> {
    const planet = this.planetAt(values), slopes = new Float64Array(values.length);
    const planetTerms = [...termsOf(planet), "tanDip" as const];
    const nudgedPlanets = planetTerms.map((term) => planetOf(nudged(planet, term)));
    for (const [index, frame] of this.frames.entries()) {
      const shifts = this.#shiftsAt(index, values), view = movedView(frame.view, shifts), dip = dipFrom(view, planet);
      const byView = Object.fromEntries(
        termsOf(view).map((term) => [term, (dip - dipFrom(nudged(view, term), planet)) / stepOf(view, term)]),
      );
      const byPlanet = Object.fromEntries(
        planetTerms.map((term, k) => [term, (dip - dipFrom(view, nudgedPlanets[k])) / stepOf(planet, term)]),
      );
      const { altitudeM, distanceM } = frame.fit.limb.shot.viewpoint,
        { loadings, noise } = this.#errors[index];
      const viewSigma = Math.hypot(
        OWN_ALTITUDE * (altitudeM ? byView.altitudeM * altitudeM.sigma : byView.distanceM * distanceM!.sigma),
        OWN_LIMB_HEIGHT * byView.limbHeightM * frame.limbHeightM.sigma,
      );
      const sector = sectorOf(frame),
        seen = this.#linearised[index];
      for (const [channel, atStart] of seen.values) {
        const byCamera = seen.slopes.get(channel)!;
        slopes.fill(0);
        addSlopes(slopes, loadings, { ...byCamera, ...isDip(channel) && byView, [channel]: -1 });
        if (isDip(channel)) {
          slopes[0] = byPlanet.tanDip;
          addSlopes(slopes, this.#errors[this.highest].loadings, byPlanet);
        }
        const value = CAMERA_TERMS.reduce(
          (total, term) => total + (byCamera[term] ?? 0) * ((shifts[term] ?? 0) - (seen.shifts[term] ?? 0)),
          atStart,
        );
        // A limb's finer bends are taken to be as noisy as its bow.
        const { own, neighbours } = noise[isDip(channel) ? channel : "bow"]!,
          unit = isDip(channel) ? 1 : frame.limb.pxPerDip;
        const predicted = isDip(channel) ? dip : 0, miss = value - (shifts[channel] ?? 0) - predicted;
        // A bow's noise is in pixels, so a camera that makes its miss smaller as an angle has gained nothing.
        if (channel === "bow") addSlopes(slopes, loadings, seen.bowScaleSlopes, miss);
        yield {
          frame: index,
          channel,
          value,
          predicted,
          miss,
          slopes,
          ownSigma: unit * Math.hypot(own, isDip(channel) ? viewSigma : 0, LEAST_NOISE * dip),
          neighboursSigma: unit * neighbours,
          chain: `${channel} ${sector}`,
          place: this.#places[index],
          repeats: this.#repeats[index],
        };
      }
    }
  }

  #shiftsAt(frame: number, values: readonly number[]): Shifts {
    const shifts: Shifts = {};
    for (const { column, quantity, size } of this.#errors[frame].loadings) {
      shifts[quantity] = (shifts[quantity] ?? 0) + size * values[column];
    }
    return shifts;
  }
}

function linearised({ camera, limb }: Frame, shifts: Shifts): Linearised {
  const reading = limb.through(movedCamera(camera, shifts)), values = channelsOf(reading);
  const sigmas = cameraSigmas(camera), bowScaleSlopes: Shifts = {};
  const slopes = new Map(values.keys().map((channel) => [channel, {} as Shifts]));
  for (const term of CAMERA_TERMS.filter((term) => sigmas[term] > 0)) {
    const step = STEP * sigmas[term], moved = movedCamera(camera, { ...shifts, [term]: (shifts[term] ?? 0) + step });
    const next = limb.through(moved);
    for (const [channel, value] of channelsOf(next)) slopes.get(channel)![term] = (value - values.get(channel)!) / step;
    bowScaleSlopes[term] = Math.log(next.bowScale / reading.bowScale) / step;
  }
  return { shifts, values, slopes, bowScaleSlopes };
}

function channelsOf({ bow, vertical, shapePx }: Reading): Map<Channel, number> {
  const channels = new Map<Channel, number>([["bow", bow]]);
  if (vertical !== undefined) channels.set("vertical", vertical);
  for (const [i, bendPx] of shapePx.entries()) channels.set(`shape ${SHAPE_POWERS[i]}`, bendPx);
  return channels;
}

function addSlopes(slopes: Float64Array, loadings: readonly Loading[], byQuantity: Shifts, factor = 1): void {
  for (const { column, quantity, size } of loadings) slopes[column] += factor * size * (byQuantity[quantity] ?? 0);
}

function movedCamera(camera: Camera, shifts: Partial<Record<CameraTerm, number>>): Camera {
  const { focalPx = 0, barrel = 0, wave = 0, ripple = 0, principalX = 0, principalY = 0 } = shifts, { lens } = camera;
  return {
    ...camera,
    focalPx: { ...camera.focalPx, value: camera.focalPx.value + focalPx },
    principalPx: [camera.principalPx[0] + principalX, camera.principalPx[1] + principalY],
    lens: {
      ...lens,
      barrel: { ...lens.barrel, value: lens.barrel.value + barrel },
      wave: { ...lens.wave, value: lens.wave.value + wave },
      ripple: (lens.ripple ?? 0) + ripple,
    },
  };
}

/** A view with some of its quantities shifted. */
function movedView(view: View, shifts: Shifts): View {
  return { ...view, ...Object.fromEntries(termsOf(view).map((term) => [term, view[term]! + (shifts[term] ?? 0)])) };
}

/** The quantities that a view has. */
export function termsOf(view: View): (keyof View)[] {
  return VIEW_TERMS.filter((term) => view[term] !== undefined);
}

/** A step in one quantity that is small enough for a derivative. */
function stepOf(view: View & { tanDip?: number }, term: keyof View | "tanDip"): number {
  if (term === "tanDip") return VIEW_STEP * Math.max(Math.abs(view.tanDip!), 0.01);
  return term === "refraction" ? STEP : VIEW_STEP * heightOverLimbM(view);
}

/** A view after that step. */
function nudged<V extends View & { tanDip?: number }>(view: V, term: keyof View | "tanDip"): V {
  return { ...view, [term]: view[term]! + stepOf(view, term) };
}
