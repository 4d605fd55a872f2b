// Short films from a camera that turns: under a balloon, and in a passenger's hand.
import { CRAFT_VIEW, type Film } from "../film.ts";
import { DEGREE } from "../scene.ts";
import { drawOptics, drawSensor } from "./equipment.ts";
import { sampleFlightFrame } from "./flight.ts";
import { drawsFor, type RandomDraws } from "./random_draws.ts";
import { FILM_DIAGONAL_MM } from "./sample.ts";
import { drawClouds, drawFronts } from "./weather.ts";

/** The size and the length of a clip. */
export interface ClipOptions {
  readonly width: number;
  readonly height: number;
  readonly seconds: number;
  readonly framesPerS: number;
}

/**
 * One of `clips` films that are spread over the climb of a seed's balloon flight. The payload spins at 10° to 35° a
 * second as it swings, the wind carries it, and the weather differs round the horizon.
 */
export function sampleFlightClip(
  seed: number,
  options: ClipOptions & { readonly clip: number; readonly clips: number; readonly isFisheye?: boolean },
): Film {
  const { clip, clips, seconds, framesPerS } = options,
    draw = drawsFor(seed, `clip ${clip}`),
    flight = drawsFor(seed, "clips");
  const { scene } = sampleFlightFrame(seed, { ...options, frame: clip, frames: clips });
  const halfFieldDeg = Math.atan(scene.height / 2 / scene.focalPx) / DEGREE,
    mountDeg = flight.uniform(0.1, 0.45) * halfFieldDeg;
  const swingDeg = draw.uniform(0.1, 0.3) * halfFieldDeg, spinDegPerS = draw.pick([-1, 1]) * draw.uniform(10, 35);
  const [pitch, roll] = [0, 1].map(() => waves(draw, [[swingDeg, 7, 12], [0.25 * swingDeg, 1.3, 2.6]]));
  const twist = waves(draw, [[20, 12, 25]]), startDeg = draw.uniform(0, 360);
  return {
    scene: { ...scene, fronts: drawFronts(flight) },
    frames: Math.round(seconds * framesPerS),
    framesPerS,
    readoutS: flight.uniform(0.008, 0.03),
    speedMPerS: [draw.around(0, 15), draw.around(0, 15)],
    attitudeAt: (timeS) => ({
      pitchDeg: mountDeg + pitch(timeS),
      rollDeg: roll(timeS),
      yawDeg: startDeg + spinDegPerS * timeS + twist(timeS),
    }),
  };
}

/** A phone that is turned from one side of an airliner's window to the other, over a wing, at 250 m a second. */
export function samplePan(seed: number, { width, height, seconds, framesPerS }: ClipOptions): Film {
  const draw = drawsFor(seed, "pan"), { scene } = sampleFlightFrame(seed, { width, height, frame: 0, frames: 1 });
  const altitudeM = draw.uniform(9500, 12_000), side = draw.pick([-1, 1]), reachDeg = draw.uniform(22, 32);
  const frame = { width, height, focalPx: draw.uniform(26, 30) / FILM_DIAGONAL_MM * Math.hypot(width, height) };
  const [pitch, roll] = [0, 1].map(() => waves(draw, [[1.5, 4, 8], [0.3, 0.7, 1.4]])), aimDeg = draw.uniform(2, 9);
  const { width: wide, height: high } = CRAFT_VIEW;
  return {
    scene: {
      ...scene,
      ...frame,
      altitudeM,
      card: undefined,
      clouds: drawClouds(draw, 0.6 * altitudeM, 0.3),
      fronts: drawFronts(draw),
      // As a ray trace of three panes gives it.
      pane: { bow: draw.around(0.1, 0.3) * DEGREE, twist: 0 },
      optics: drawOptics(draw, "phone", frame),
      sensor: drawSensor(draw, "phone", false),
    },
    frames: Math.round(seconds * framesPerS),
    framesPerS,
    readoutS: draw.uniform(0.005, 0.02),
    speedMPerS: [side * 250, 0],
    attitudeAt: (timeS) => ({
      pitchDeg: aimDeg + pitch(timeS),
      rollDeg: roll(timeS),
      yawDeg: -reachDeg * Math.cos(Math.PI * timeS / seconds),
    }),
    craft: [
      {
        kind: "wing",
        xPx: draw.uniform(0.4, 0.6) * wide,
        yPx: 0.56 * high,
        angleDeg: 90 - side * 60,
        sizePx: 8,
        brightness: 0.6,
      },
      { kind: "window", xPx: wide / 2, yPx: high / 2, angleDeg: 0, sizePx: draw.uniform(520, 700), brightness: 0.03 },
    ],
  };
}

/** A sum of sines, each by its amplitude and the range of its period. */
function waves(draw: RandomDraws, parts: readonly (readonly [number, number, number])[]): (timeS: number) => number {
  const drawn = parts.map(([size, shortestS, longestS]) => [size, draw.uniform(shortestS, longestS), draw.uniform()]);
  return (timeS) =>
    drawn.reduce(
      (total, [size, periodS, phase]) => total + size * Math.sin(2 * Math.PI * (timeS / periodS + phase)),
      0,
    );
}
