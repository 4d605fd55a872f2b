// The top of a balloon's climb, as a camera that hangs from it sees it. The payload swings as a pendulum and twists on
// its line, over one world: frames that face the same way see the same clouds.
import { DEGREE, type Optics, type Scene } from "../scene.ts";
import { drawsFor, type RandomDraws } from "./random_draws.ts";
import { drawOptics, drawSensor, type Frame, radialTerms } from "./equipment.ts";
import { drawStated, FILM_DIAGONAL_MM, type Sample } from "./sample.ts";
import type { SeriesOptions } from "./series.ts";
import { drawAir, drawClouds } from "./weather.ts";

/** Which flight to draw, and which of its frames. */
export interface FlightOptions extends SeriesOptions {
  /** How many frames are spread evenly over the climb. */
  readonly frames: number;
  /** The time between them; by default such that the balloon climbs at 5 m/s. A short clip climbs as a time lapse. */
  readonly everyS?: number;
  /** A fisheye of 120° to 160° across the diagonal, in place of a lens with 2% to 6% of barrel. Neither is told. */
  readonly isFisheye?: boolean;
}

/** A frame of a flight. */
export interface FlightFrame extends Sample {
  /** Seconds since the first frame. */
  readonly timeS: number;
}

const LOWEST_M = 24_000, HIGHEST_M = 36_000, CLIMB_M_PER_S = 5;
/** One sigma of what the team states: the focal length, and the scale of its GPS heights. */
const FOCAL_SIGMA = 0.03, ALTITUDE_SIGMA = 0.003;

/** One frame of the balloon flight of a seed, from 24 to 36 km, with a card in view and a lens that is not known. */
export function sampleFlightFrame(seed: number, options: FlightOptions): FlightFrame {
  const { frame, frames, width, height, isFisheye } = options, sceneClass = isFisheye ? "fisheye-flight" : "flight";
  const draw = (topic: string): RandomDraws => drawsFor(seed, `${sceneClass} ${topic}`),
    progress = frame / Math.max(1, frames - 1);
  const timeS = options.everyS ? frame * options.everyS : progress * (HIGHEST_M - LOWEST_M) / CLIMB_M_PER_S;
  const lens = (isFisheye ? drawFisheye : drawBarrel)(draw("lens"), width, height);
  const scene: Scene = {
    ...drawWorld(draw("world")),
    ...lens,
    ...drawSwing(draw("swing"), timeS, lens),
    altitudeM: LOWEST_M + progress * (HIGHEST_M - LOWEST_M),
    seed,
    frame,
    card: drawCard(draw("card"), lens),
    sensor: drawSensor(draw("sensor"), "zoom", false),
  };
  const altitudeM = drawStated(draw("altimeter"), scene.altitudeM, ALTITUDE_SIGMA);
  const focalPx = drawStated(draw("focal length"), scene.focalPx, FOCAL_SIGMA);
  const told = { body: "earth", atmosphere: "auto", lens: "unknown", altitudeM, focalPx } as const;
  return { sceneClass, scene, told, timeS };
}

/** The log that the flight's tracker would have kept, as CSV, if the first frame was taken at `startUnixMs`. */
export function flightLogOf(frames: readonly FlightFrame[], startUnixMs: number): string {
  const rows = frames.map(({ timeS, told }) =>
    `${new Date(startUnixMs + 1000 * timeS).toISOString()},${told.altitudeM!.value.toFixed(0)}\n`
  );
  return `time,altitude_m\n${rows.join("")}`;
}

function drawWorld(draw: RandomDraws): Pick<Scene, "radiusM" | "spheroid" | "sun" | "ground" | "air" | "clouds"> {
  const air = drawAir(draw), land = draw.uniform();
  return {
    radiusM: draw.logUniform(4800e3, 8200e3),
    spheroid: { flattening: 1 / 298.257, latDeg: draw.uniform(-60, 60), headingDeg: draw.uniform(0, 360) },
    sun: { elevationDeg: draw.uniform(25, 65), azimuthDeg: draw.uniform(0, 360) },
    ground: { kind: "sea-and-land", land, reliefM: land * draw.logUniform(20, 300) },
    air,
    clouds: draw.chance(0.8) ? drawClouds(draw, air.tropopauseM, 0.1) : undefined,
  };
}

function drawBarrel(draw: RandomDraws, width: number, height: number): Frame & { optics: Optics } {
  const frame = { width, height, focalPx: draw.uniform(24, 36) / FILM_DIAGONAL_MM * Math.hypot(width, height) };
  const corner = draw.uniform(0.02, 0.06), moustache = draw.uniform(0, 0.6) * corner;
  const radial = radialTerms(corner / (1 + corner) ** 3, moustache, frame);
  return { ...frame, optics: { ...drawOptics(draw, "zoom", frame), ...radial } };
}

/** Anything from equal-area to stereographic, and true to none of them by about 1%. */
function drawFisheye(draw: RandomDraws, width: number, height: number): Frame & { optics: Optics } {
  const k = draw.uniform(-0.5, 0.5), cornerRad = draw.uniform(60, 80) * DEGREE;
  const cornerRadius = (k > 0 ? Math.tan(k * cornerRad) : Math.sin(k * cornerRad)) / k;
  const frame = { width, height, focalPx: Math.hypot(width, height) / 2 / cornerRadius };
  const radial = radialTerms(draw.around(0, 0.01), draw.around(0, 0.01), frame);
  return { ...frame, optics: { ...drawOptics(draw, "zoom", frame), ...radial, fisheye: k } };
}

/** The long swing beneath the balloon, the quick rocking of the box on its bridle, and a twist that winds and unwinds. */
function drawSwing(draw: RandomDraws, timeS: number, frame: Frame): Pick<Scene, "pitchDeg" | "rollDeg" | "yawDeg"> {
  const wave = (amplitudeDeg: number, shortestS: number, longestS: number): number => {
    // Gusts shift the phase, so that frames taken at a steady pace do not all catch the same part of the swing.
    const turns = timeS / draw.uniform(shortestS, longestS) + draw.uniform(),
      gusts = Math.sin(turns / 2.7) + Math.sin(turns / 7.3);
    return amplitudeDeg * Math.sin(2 * Math.PI * turns + Math.PI * gusts);
  };
  const halfFieldDeg = Math.atan(frame.height / 2 / frame.focalPx) / DEGREE;
  const swingDeg = draw.uniform(0.3, 0.55) * halfFieldDeg, mountDeg = draw.uniform(-0.15, 0.25) * halfFieldDeg;
  const tilt = (): number => wave(swingDeg, 7, 12) + wave(0.4 * swingDeg, 1.3, 2.6);
  return {
    pitchDeg: mountDeg + tilt(),
    rollDeg: draw.around(0, 2) + tilt(),
    yawDeg: draw.around(0, 4) * timeS + wave(draw.uniform(60, 200), 25, 70),
  };
}

/** Low and to one side, where the horizon passes behind it whenever the camera swings up. */
function drawCard(draw: RandomDraws, { width, height }: Frame): Scene["card"] {
  return {
    xPx: (0.5 + draw.pick([-1, 1]) * draw.uniform(0.1, 0.36)) * width,
    yPx: draw.uniform(0.6, 0.82) * height,
    sizePx: draw.uniform(0.07, 0.14) * width,
    angleDeg: draw.around(0, 8),
  };
}
