import type { Clutter } from "../scene.ts";
import type { LensKind } from "./equipment.ts";

type Range = readonly [low: number, high: number];

/** A kind of photograph that people take. */
export interface SceneClass {
  /** With `earth` the body has the Earth's air and flattening; `oblate` has Saturn's flattening and no air. */
  readonly world: "earth" | "airless" | "oblate";
  /** The camera's height in metres, or for a world with no air in radii. */
  readonly altitude: Range;
  /** One sigma of the stated altitude or distance, as a fraction. */
  readonly altitudeSigma: Range;
  /** A horizon across the frame, or the whole body within it. */
  readonly view: "arc" | "disc";
  /** The sun's elevation: over an arc's horizon, or beneath the camera for a disc. */
  readonly sunDeg: Range;
  /** The lenses used, each as likely as the next. */
  readonly lenses: readonly LensKind[];
  /** One sigma of the roll. */
  readonly rollSigmaDeg: number;
  /** How often there is a deck of cloud, and the least that it covers. */
  readonly clouds?: { readonly chance: number; readonly leastCover: number };
  /** What may be in the way; each is there about one time in three. */
  readonly clutter?: readonly Clutter["kind"][];
  /** Whether the camera looks through the window of a cabin, unless its optics are ideal. */
  readonly hasPane?: boolean;
  readonly isOverSea?: boolean;
  readonly isNight?: boolean;
}

const AIRCRAFT = {
  world: "earth",
  altitudeSigma: [0.004, 0.03],
  view: "arc",
  sunDeg: [12, 70],
  lenses: ["ideal", "calibrated", "calibrated", "phone", "phone", "zoom"],
  rollSigmaDeg: 5,
  hasPane: true,
} as const;

const ORBIT = {
  world: "earth",
  altitude: [300e3, 800e3],
  altitudeSigma: [0.001, 0.02],
  view: "arc",
  sunDeg: [10, 70],
  lenses: ["ideal", "calibrated", "calibrated", "prime", "zoom"],
  rollSigmaDeg: 70,
  clouds: { chance: 0.95, leastCover: 0.15 },
  clutter: ["strut"],
} as const;

const PROBE = {
  world: "airless",
  altitude: [8, 200],
  altitudeSigma: [0.0002, 0.005],
  view: "disc",
  sunDeg: [5, 85],
  lenses: ["telescope"],
  rollSigmaDeg: 180,
} as const;

const CLASSES = {
  "light-aircraft": {
    ...AIRCRAFT,
    altitude: [3000, 5500],
    clouds: { chance: 0.4, leastCover: 0.1 },
    clutter: ["strut", "wing"],
  },
  "airliner-sea": { ...AIRCRAFT, altitude: [9000, 13_000], isOverSea: true, clutter: ["wing", "window"] },
  "airliner-cloud": {
    ...AIRCRAFT,
    altitude: [9000, 13_000],
    clouds: { chance: 1, leastCover: 0.3 },
    clutter: ["wing", "window"],
  },
  "balloon": {
    ...AIRCRAFT,
    altitude: [20_000, 38_000],
    altitudeSigma: [0.002, 0.02],
    rollSigmaDeg: 12,
    hasPane: false,
    clouds: { chance: 0.8, leastCover: 0.1 },
    clutter: ["strut"],
  },
  "orbit-day": ORBIT,
  "orbit-night": { ...ORBIT, isNight: true },
  "high-orbit": { ...ORBIT, altitude: [1500e3, 12_000e3], sunDeg: [25, 70] },
  "earth-disc": { ...PROBE, world: "earth", altitude: [30e6, 400e6], clouds: { chance: 1, leastCover: 0.35 } },
  "airless-arc": { ...ORBIT, world: "airless", altitude: [0.03, 1], clouds: undefined },
  "disc": PROBE,
  "crescent": { ...PROBE, sunDeg: [-55, -5] },
  "oblate-disc": { ...PROBE, world: "oblate", sunDeg: [55, 88] },
} as const satisfies Record<string, SceneClass>;

/** The name of a class of scene. */
export type SceneClassName = keyof typeof CLASSES;

/** The classes of scene, from the lowest to the farthest. */
export const SCENE_CLASSES: Readonly<Record<SceneClassName, SceneClass>> = CLASSES;

/** Their names. */
export const SCENE_CLASS_NAMES = Object.keys(CLASSES) as readonly SceneClassName[];
