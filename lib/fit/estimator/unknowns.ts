// The errors of some frames, shared out as the table of sources says. Each part that outlasts one reading is an unknown,
// counted in sigmas of its prior. A quantity carries loads of them: so much of it for each sigma.
import { median, sum } from "../../numeric/statistics.ts";
import { type DipError, dipSigma } from "../errors/dip_errors.ts";
import { type ErrorSource, type Scope, SOURCES } from "../errors/sources.ts";
import type { Reading } from "../observations/observation.ts";
import { CAMERA_TERMS, cameraSigmas, type CameraTerm, SOURCE_OF_TERM } from "./camera_terms.ts";
import { type Company, companyOf } from "./company.ts";
import { type Frame, heightOf } from "./frame.ts";
import type { Tail } from "../../numeric/robust_solver.ts";
import { factsOf } from "./view.ts";

/** An unknown of the fit. */
export interface Unknown {
  /** The same for the same unknown in every fit of a series. */
  readonly key: string;
  /** Absent for a dip, which has no prior. */
  readonly source?: ErrorSource;
  readonly tail?: Tail;
  readonly isOneSided?: boolean;
  /** For cloud, the unknown that it grew out of, and their correlation. */
  readonly follows?: { readonly column: number; readonly correlation: number };
  /** Names the readings whose scatter tells how large it is. */
  readonly noiseKey?: string;
}

/** How far one sigma of an unknown moves a quantity. */
export interface Load {
  readonly column: number;
  readonly size: number;
}

/** The errors of one quantity: those that others may share, and the variances of those that are its own. */
export interface ReadingErrors {
  readonly loads: Load[];
  readonly own: Map<ErrorSource, number>;
}

/** Cloud is given a new unknown after this share of its life. */
const CLOUD_STEP = 0.1;
/** The better frames set the result, so the sigma that all of them carry is that of the better ones. */
const USUAL_QUANTILE = 0.25;

/** The unknowns of some frames. They are made as they are asked for, which must be in the order of the frames. */
export class Unknowns {
  readonly list: Unknown[] = [];
  readonly company: readonly Company[];
  readonly #columns = new Map<string, number>();
  readonly #tails = new Map<string, Tail>();
  readonly #clouds = new Map<string, { column: number; cloudLives: number }>();
  /** For each kind of frame and each of its readings, the usual sigma of each source. */
  readonly #usual = new Map<string, { reading: Reading; sigmas: Map<ErrorSource, number> }[]>();
  readonly #middleM: number;

  constructor(readonly frames: readonly Frame[]) {
    this.company = companyOf(frames);
    this.#middleM = median(frames.map(heightOf));
    for (const [kind, alike] of Map.groupBy(frames, (_, i) => this.company[i].kind)) {
      const readings = alike.flatMap(({ observations }) => observations.flatMap(({ readings }) => readings));
      const named = [...Map.groupBy(readings, ({ name }) => name).values()];
      this.#usual.set(kind, named.map((same) => ({ reading: same[0], sigmas: usualSigmas(same) })));
    }
  }

  /** The column of an unknown, which is added if it is new. */
  columnOf(unknown: Unknown): number {
    const key = `${unknown.source}: ${unknown.key}`;
    if (!this.#columns.has(key)) this.#columns.set(key, this.list.push({ ...unknown, key }) - 1);
    return this.#columns.get(key)!;
  }

  /** The column of each term of a frame's camera that is in doubt. */
  ofCamera(frame: number): Map<CameraTerm, number> {
    const { camera, cameraKey } = this.frames[frame], sigmas = cameraSigmas(camera);
    return new Map(
      CAMERA_TERMS.filter((term) => sigmas[term] > 0).map((term) => {
        // Nothing says which way a camera was turned for an upright photo, so its axis is another unknown there.
        const source = SOURCE_OF_TERM[term], isTurned = source === "principal point" && camera.height > camera.width;
        return [term, this.columnOf({ source, key: `${term} of ${cameraKey} ${isTurned}` })];
      }),
    );
  }

  /**
   * The errors of each fact of a frame's view, in sigmas of that fact. What is the frame's own is left as noise unless
   * it is to be `whole`. As thousands of unknowns, it would draw the fit to where the dip answers to it most.
   */
  ofView(frame: number, isWhole: boolean): ReadingErrors[] {
    const { kind, climateSigmaM } = this.frames[frame].solution.limbHeight;
    return factsOf(this.frames[frame]).map(([source, { sigma }]) => {
      const loads: Load[] = [], own = new Map<ErrorSource, number>();
      // A height that was given, or is that of another body's air, is one number for all photos.
      const climate = source !== "limb height" ? 0 : kind ? Math.min(1, (climateSigmaM ?? sigma / 2) / sigma) ** 2 : 1;
      const shares = sharesOf(source).map(([scope, share]) => [scope, share * (1 - climate)] as const);
      for (const [scope, share] of sigma > 0 ? [...shares, ["all", climate] as const] : []) {
        if (scope === "frame" && !isWhole) own.set(source, share);
        else {loads.push(
            ...this.#loads(frame, { source, sigma: Math.sqrt(share) }, { scope, name: "", isSteady: !kind }),
          );}
      }
      return { loads, own };
    });
  }

  /**
   * A sigma that differs from frame to frame does not mean that the error follows it, and a fit that believed so would
   * calibrate the error away. So all frames of a kind carry their usual sigma of a lasting error alike. What a frame has
   * beyond that is half its own, and half a second unknown, which the better frames may measure.
   */
  ofReading(frame: number, { name, isDip, errors, reversed }: Reading): ReadingErrors {
    const loads: Load[] = [], own = new Map<ErrorSource, number>(), kin = this.#usual.get(this.company[frame].kind)!;
    for (const error of merged(errors)) {
      const { source, sigma } = error,
        usual = kin.find(({ reading }) => reading.name === name)!.sigmas.get(source) ?? 0;
      // As much as moves all the dips of a frame alike is one error of them all.
      const ofDips = kin.filter(({ reading }) => reading.isDip).map(({ sigmas }) => sigmas.get(source) ?? 0);
      const common = isDip ? Math.min(...ofDips) ** 2 : 0, excess = Math.max(0, sigma ** 2 - usual ** 2) / 2;
      for (const [scope, share] of sharesOf(source)) {
        const load = (name: string, variance: number, isSteady = false): void => {
          const size = (reversed?.includes(source) ? -1 : 1) * Math.sqrt(share * variance);
          loads.push(...this.#loads(frame, { ...error, sigma: size }, { scope, name, isSteady, isDip }));
        };
        const keep = (variance: number): void => void own.set(source, (own.get(source) ?? 0) + share * variance);
        if (scope === "frame" || sigma === Infinity) keep(sigma ** 2);
        else if (scope === "neighbours") load(name, sigma ** 2);
        else {
          load("dips", common);
          load(name, usual ** 2 - common);
          load(`${name} excess`, excess, true);
          keep(excess);
        }
      }
    }
    return { loads, own };
  }

  /** The loads by which an error of one scope moves one quantity of a frame. */
  #loads(
    frame: number,
    { source, sigma, degreesOfFreedom, side }: DipError,
    { scope, name, isSteady, isDip }: { scope: Scope; name: string; isSteady: boolean; isDip?: boolean },
  ): Load[] {
    if (!sigma) return [];
    const { outing, sector, cloudLives } = this.company[frame], { cameraKey } = this.frames[frame];
    const edge = source === "limb height" ? this.frames[frame].solution.limbHeight.kind : "";
    const sharers = {
      frame,
      neighbours: `${outing} ${sector}`,
      outing: `${outing} ${edge}`,
      camera: cameraKey,
      all: "",
    };
    const key = `${name} of ${scope} ${sharers[scope]}`;
    // On a bad day the haze and the window are worse together, so they have one tail. A clock does not heed the weather.
    const tailKey = `${scope} ${outing} ${degreesOfFreedom} ${source === "clock"}`;
    if (degreesOfFreedom && !this.#tails.has(tailKey)) this.#tails.set(tailKey, { degreesOfFreedom });
    const tail = this.#tails.get(tailKey);
    if (scope === "neighbours") {
      const last = this.#clouds.get(`${source} ${key}`), way = cloudLives - (last?.cloudLives ?? -Infinity);
      if (way < CLOUD_STEP) return [{ column: last!.column, size: sigma }];
      const follows = last && { column: last.column, correlation: Math.exp(-way) };
      // Frames that agree show that little has changed, but what the first one saw may still bow them all alike.
      const noiseKey = !isDip || follows && !tail ? `${outing} ${name}` : undefined;
      const column = this.columnOf({ source, key: `${key} ${frame}`, tail, follows, noiseKey });
      this.#clouds.set(`${source} ${key}`, { column, cloudLives });
      return [{ column, size: sigma }];
    }
    const drifts = SOURCES[source].driftsWithHeight && !isSteady && scope !== "frame";
    return driftParts(drifts ? Math.log(heightOf(this.frames[frame]) / this.#middleM) : 0).map((part, order) => (
      {
        column: this.columnOf({ source, key: `${key} ${order}`, tail, isOneSided: side && order === 0 }),
        size: part * sigma,
      }
    ));
  }
}

function sharesOf(source: ErrorSource): [Scope, number][] {
  return Object.entries(SOURCES[source].sharing) as [Scope, number][];
}

function usualSigmas(readings: readonly Reading[]): Map<ErrorSource, number> {
  const errors = readings.flatMap(({ errors }) => merged(errors)).filter(({ sigma }) => sigma < Infinity);
  return new Map([...Map.groupBy(errors, ({ source }) => source)].map(([source, same]) => {
    const rank = Math.floor(USUAL_QUANTILE * (readings.length - 1)) - (readings.length - same.length);
    return [source, same.map(({ sigma }) => sigma).sort((a, b) => a - b)[rank] ?? 0];
  }));
}

/** One error for each source, with the tails of its largest part. */
function merged(errors: readonly DipError[]): DipError[] {
  return [...Map.groupBy(errors.filter(({ sigma }) => sigma !== 0), ({ source }) => source).values()]
    .map((same) => ({ ...same.reduce((a, b) => b.sigma > a.sigma ? b : a), sigma: dipSigma(same) }));
}

/**
 * An error that changes smoothly, as three unknowns: the first terms of a Gaussian process whose correlation over a
 * distance x is exp(-x² / 2). They are scaled so that the error has a variance of 1 everywhere.
 */
function driftParts(x: number): number[] {
  const parts = x === 0 ? [1] : [1, x, x * x / Math.SQRT2], length = Math.sqrt(sum(parts.map((part) => part ** 2)));
  return parts.map((part) => part / length);
}
