// The one likelihood, for one photo or a thousand. Each reading j of each frame i is taken to be
//
//     g (y_ij(camera) - d_ij) = Σ_k a_ijk x_k + e_ij
//
//   y   what the frame shows through a trial camera: the tangent of the dip from its bow or from a level, or a bend of
//       its shape. The observations give it, with g, which turns it into the pixels of that camera.
//   d   for a dip, what the planet shows from the frame's altitude, over a limb at some height, through some air.
//       For any other reading it is 0.
//   x   the errors that readings may share, each in sigmas of its prior, with the loads a that errors/sources.ts gives
//       them. The terms of each camera, and the altitude, the limb's height and the refraction, are such errors too.
//       Each is a standard Gaussian or, for the weather and a clock, Student's t. Cloud is a Markov chain in time.
//   e   the reading's own noise, which is Student's t with 20 degrees of freedom.
//
// The planet is the tangent of the dip from the frame that shows it best, q, with a flat prior. Its posterior is the likelihood with
// every x integrated out. When the altitude is sought, each frame has a q of its own.
import type { Camera } from "../../camera/camera.ts";
import { indexOfMax, largestSize, sum } from "../../numeric/statistics.ts";
import { tanDipOf } from "../cone/sightline.ts";
import { dipSigma } from "../errors/dip_errors.ts";
import type { ErrorSource } from "../errors/sources.ts";
import type { Reading } from "../observations/observation.ts";
import { cameraSigmas, type CameraTerm, movedCamera, slopesByCamera } from "./camera_terms.ts";
import { fixedRadiusOf, type Frame } from "./frame.ts";
import type { Equation, Problem } from "../../numeric/robust_solver.ts";
import { type Load, type ReadingErrors, type Unknown, Unknowns } from "./unknowns.ts";
import { plainnessOf, type Planet, planetOf, type View, viewOf } from "./view.ts";

/** An equation whose numbers are kept up to date, with the shares of its variance. */
export interface Row extends Equation {
  miss: number;
  weight: number;
  readonly slopes: Float64Array;
  readonly shares: ReadonlyMap<ErrorSource, number>;
}

/** The row of a reading. */
export interface ReadingRow extends Row {
  readonly frame: number;
  readonly reading: Reading;
  readonly loads: readonly Load[];
  /** One sigma of its own noise, as stated. */
  readonly sigma: number;
  /** `y`, `d` and `g`, at the values that were last evaluated. */
  value: number;
  predicted: number;
  gain: number;
}

/** The tangent of a dip, and its slopes. */
interface Dip {
  readonly dip: number;
  readonly slopes: readonly Load[];
}

/** A frame as a function of the unknowns. */
interface FrameTerms {
  readonly dip: number;
  readonly camera: Map<CameraTerm, number>;
  readonly view: readonly (readonly Load[])[];
  readonly viewAt: (sigmas: ArrayLike<number>) => View;
  readonly rows: ReadingRow[];
  /** Each reading's value and the logarithm of its gain, in turn, through the camera at some values of the unknowns. */
  seen?: ReturnType<typeof slopesByCamera> & { readonly at: Float64Array };
}

/** The noise of a reading is itself measured from a few dozen runs of points, and so has about so many degrees. */
const NOISE_TAILS = 20;
/** Even exact points are given this much noise, and this share of their other errors, to keep the sums well scaled. */
const LEAST_NOISE = 1e-9, LEAST_NOISE_SHARE = 1e-4;
/** Derivatives by the view are taken over this many sigmas, and by the dip over this share of it. */
const STEP = 1e-5;
/** The camera and the view enter nonlinearly, so neither moves by more sigmas in one step. */
const REACH_SIGMAS = 2;
/** Outings are many when all together are worth so many of the best. */
const MANY_OUTINGS = 4;

/** The likelihood of some frames, which are in order of time. The first unknown is the planet. */
export class Likelihood implements Problem {
  readonly unknowns: Unknowns;
  readonly equations: readonly Row[];
  readonly reach: readonly number[];
  /** The rows of the unknowns' priors, by their columns. */
  readonly priors = new Map<number, Row>();
  /** The index of the frame whose dip stands for the planet: the one that shows it most plainly, or the first. */
  readonly reference: number;
  readonly terms: readonly FrameTerms[];
  /** While this has a weight, the planet is held at `heldAt`. */
  readonly hold: Row = { miss: 0, weight: 0, columns: [0], slopes: Float64Array.of(1), shares: new Map() };
  heldAt = 0;
  readonly #fixedRadiusM?: number;

  constructor(readonly frames: readonly Frame[]) {
    const unknowns = this.unknowns = new Unknowns(frames);
    const reference = this.reference = frames[0].fit.knownRadiusM ? 0 : indexOfMax(frames.map(plainnessOf));
    this.#fixedRadiusM = fixedRadiusOf(frames[reference].fit);
    unknowns.columnOf({ key: "planet", source: this.#fixedRadiusM ? "radius" : undefined });
    const views = frames.map((_, i) => unknowns.ofView(i, i === reference));
    const outings = [...Map.groupBy(frames, (_, i) => unknowns.company[i].outing).values()];
    const worths = outings.map((same) => largestSize(same.map(plainnessOf)) ** 2);
    const areMany = sum(worths) > MANY_OUTINGS * largestSize(worths);
    this.terms = frames.map((frame, i) => ({
      dip: frame.fit.knownRadiusM && i !== reference ? unknowns.columnOf({ key: `dip ${i}` }) : 0,
      camera: unknowns.ofCamera(i),
      view: views[i].map(({ loads }) => loads),
      viewAt: viewOf(frame, areMany),
      rows: [],
    }));
    frames.forEach(({ observations }, i) =>
      this.terms[i].rows.push(
        ...observations.flatMap(({ readings }) => readings.map((one) => this.#rowOf(i, one, views[i]))),
      )
    );
    unknowns.list.forEach((unknown, column) => unknown.source && this.priors.set(column, priorOf(unknown, column)));
    this.equations = [this.hold, ...this.priors.values(), ...this.terms.flatMap(({ rows }) => rows)];
    const curved = new Set(this.terms.flatMap(({ camera, view }) => [...camera.values(), ...columnsOf(view.flat())]));
    this.reach = unknowns.list.map((_, column) => curved.has(column) ? REACH_SIGMAS : Infinity);
  }

  /** A frame's camera at some values of the unknowns. */
  cameraAt(frame: number, values: Float64Array): Camera {
    const { camera } = this.frames[frame], sigmas = cameraSigmas(camera);
    const shifts = [...this.terms[frame].camera].map(([term, column]) => [term, sigmas[term] * values[column]]);
    return movedCamera(camera, Object.fromEntries(shifts));
  }

  /** How many sigmas each fact of a frame's view is off, at some values. */
  viewSigmasAt(frame: number, values: Float64Array): number[] {
    return this.terms[frame].view.map((loads) => loaded(loads, values));
  }

  /** Reads each frame through its camera at some values, unless it was last read so near them. This is the costly part. */
  lookAt(values: Float64Array, nearSigmas = 0): void {
    for (const [i, { observations }] of this.frames.entries()) {
      const { seen, camera } = this.terms[i];
      if (seen && [...camera.values()].every((k) => Math.abs(values[k] - seen.at[k]) <= nearSigmas)) continue;
      const read = (camera: Camera): number[] =>
        observations.flatMap((one) => one.through(camera).flatMap(({ value, gain = 1 }) => [value, Math.log(gain)]));
      this.terms[i].seen = { ...slopesByCamera(this.cameraAt(i, values), read), at: values };
    }
  }

  evaluate(values: Float64Array): void {
    this.hold.miss = values[0] - this.heldAt;
    for (const [column, row] of this.priors) {
      const { follows, isOneSided } = this.unknowns.list[column], x = values[column];
      if (isOneSided) [row.miss, row.slopes[0]] = oneSided(x);
      else row.miss = follows ? x - follows.correlation * values[follows.column] : x;
    }
    let dipIn: ((frame: number) => Dip) | undefined;
    for (const [i, terms] of this.terms.entries()) {
      const isOwn = this.frames[i].fit.knownRadiusM || i === this.reference && !this.#fixedRadiusM;
      const own = { dip: values[terms.dip], slopes: [{ column: terms.dip, size: 1 }] };
      evaluateFrame(terms, values, isOwn ? own : (dipIn ??= this.#planetAt(values))(i));
    }
  }

  /** The dip that the planet shows in each frame, at some values. */
  #planetAt(values: Float64Array): (frame: number) => Dip {
    const planetAt = ([tanDip, ...sigmas]: readonly number[]): Planet => {
      const view = this.terms[this.reference].viewAt(sigmas);
      return planetOf(this.#fixedRadiusM ? tanDipOf(this.#fixedRadiusM, view) : tanDip, view);
    };
    const ofPlanet = [values[0], ...this.viewSigmasAt(this.reference, values)], planet = planetAt(ofPlanet);
    const steps = ofPlanet.map((value, k) => k === 0 ? STEP * Math.hypot(value, 0.01) : STEP);
    const nudged = ofPlanet.map((value, k) => planetAt(ofPlanet.with(k, value + steps[k])));
    const planetLoads = [[{ column: 0, size: 1 }], ...this.terms[this.reference].view];
    return (frame) => {
      const { view: viewLoads, viewAt } = this.terms[frame], sigmas = this.viewSigmasAt(frame, values);
      const view = viewAt(sigmas), dip = planet.dipFrom(view);
      const byPlanet = planetLoads.map((loads, k) => scaled(loads, (nudged[k].dipFrom(view) - dip) / steps[k]));
      const byView = viewLoads.map((loads, k) =>
        scaled(loads, (planet.dipFrom(viewAt(sigmas.with(k, sigmas[k] + STEP))) - dip) / STEP)
      );
      return { dip, slopes: byPlanet.concat(byView).flat() };
    };
  }

  /** How far one sigma of a fact of its view moves a frame's dip, on the planet that the reference frame shows alone. */
  #roughSlope(frame: number, fact: number): number {
    const { solution } = this.frames[this.reference], { viewAt } = this.terms[frame], none = [0, 0, 0];
    const planet = planetOf((solution.vertical ?? solution).tanDip, this.terms[this.reference].viewAt(none));
    return (planet.dipFrom(viewAt(none.with(fact, STEP))) - planet.dipFrom(viewAt(none))) / STEP;
  }

  #rowOf(frame: number, reading: Reading, ofView: readonly ReadingErrors[]): ReadingRow {
    const { loads, own } = this.unknowns.ofReading(frame, reading), { dip, camera, view } = this.terms[frame];
    for (const [k, fact] of reading.isDip && !this.frames[frame].fit.knownRadiusM ? ofView.entries() : []) {
      for (const [source, share] of fact.own) own.set(source, share * this.#roughSlope(frame, k) ** 2);
    }
    const least = Math.hypot(LEAST_NOISE, LEAST_NOISE_SHARE * dipSigma(this.frames[frame].solution.dipErrors));
    const variance = sum([...own.values()]) + least ** 2;
    const ofDip = reading.isDip ? [dip, ...columnsOf([...view, ...this.terms[this.reference].view].flat())] : [];
    const columns = [...new Set([...camera.values(), ...columnsOf(loads), ...ofDip])];
    return {
      ...{ frame, reading, loads, columns, slopes: new Float64Array(columns.length), sigma: Math.sqrt(variance) },
      ...{
        miss: NaN,
        value: NaN,
        predicted: 0,
        gain: 1,
        weight: 1 / variance,
        tail: { degreesOfFreedom: NOISE_TAILS },
      },
      shares: new Map([...own].map(([source, part]) => [source, part / variance])),
    };
  }
}

/** Brings the rows of a frame to some values, given its dip and the slopes of that. */
function evaluateFrame(terms: FrameTerms, values: Float64Array, planet: Dip): void {
  const { seen, camera, rows } = terms;
  for (const [j, row] of rows.entries()) {
    let value = seen!.values[2 * j], logGain = seen!.values[2 * j + 1];
    for (const [term, slopes] of seen!.slopes) {
      const column = camera.get(term)!, moved = values[column] - seen!.at[column];
      value += slopes[2 * j] * moved;
      logGain += slopes[2 * j + 1] * moved;
    }
    const predicted = row.reading.isDip ? planet.dip : 0, gain = Math.exp(logGain);
    row.value = value;
    row.predicted = predicted;
    row.gain = gain;
    row.miss = gain * (value - predicted) - loaded(row.loads, values);

    const add = (column: number, slope: number): number => row.slopes[row.columns.indexOf(column)] += slope;
    row.slopes.fill(0);
    for (const [term, slopes] of seen!.slopes) {
      add(camera.get(term)!, gain * (slopes[2 * j] + slopes[2 * j + 1] * (value - predicted)));
    }
    for (const { column, size } of row.loads) add(column, -size);
    for (const { column, size } of row.reading.isDip ? planet.slopes : []) add(column, -gain * size);
  }
}

/** The prior of an error. What is new in a cloud has the variance that keeps the cloud's own at 1. */
function priorOf({ source, tail, follows }: Unknown, column: number): Row {
  const [columns, slopes] = follows ? [[column, follows.column], [1, -follows.correlation]] : [[column], [1]];
  const weight = 1 / (1 - (follows?.correlation ?? 0) ** 2);
  return { miss: 0, weight, tail, columns, slopes: Float64Array.from(slopes), shares: new Map([[source!, 1]]) };
}

/** The miss of an error that is seldom negative, and its slope: 1 above zero and 3 below, with a round corner. */
function oneSided(x: number): [miss: number, slope: number] {
  const corner = 0.25, size = Math.hypot(x, corner);
  return [2 * x - size + corner, 2 - x / size];
}

/** How far some loads move their quantity. */
export function loaded(loads: readonly Load[], values: ArrayLike<number>): number {
  let total = 0;
  for (const { column, size } of loads) total += size * values[column];
  return total;
}

/** Some loads, times a factor. */
export function scaled(loads: readonly Load[], factor: number): Load[] {
  return loads.map(({ column, size }) => ({ column, size: factor * size }));
}

function columnsOf(loads: readonly Load[]): number[] {
  return loads.map(({ column }) => column);
}
