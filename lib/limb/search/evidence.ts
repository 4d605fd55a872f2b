import type { Cone } from "../cone.ts";
import type { Vantage } from "../vantage.ts";
import type { Regions } from "./regions.ts";
import type { Colour, Section } from "./section.ts";
import type { Station } from "../stations.ts";

/** A place where a curve shows no edge. */
export interface Gap {
  readonly section: Section;
  readonly nearestSeen: Section;
}

/** A curve, and what the image shows along it. */
export interface Evidence {
  readonly cone: Cone;
  /** The size of a pixel of the level in which it was found, in pixels of the raster. */
  readonly scalePx: number;
  /** The stations at which an edge was seen, and the sections there. */
  readonly stations: readonly Station[];
  readonly seen: readonly Section[];
  /** The sections at which the curve is in view but shows no edge, each with the nearest one that does. */
  readonly unseen: readonly Gap[];
  /** The seen length, in diagonals of the frame. */
  readonly length: number;
  /** How far the seen part bulges towards the sky, in diagonals of the frame. */
  readonly bow: number;
  /** Where the camera is, if this curve is the limb. */
  readonly vantage?: Vantage;
  readonly regions: Regions;
}

/** Evidence, with what is usual along the curve. Contrasts and gradients are in full scales of the stretched image. */
export interface Summary extends Evidence {
  readonly sky: Colour;
  readonly body: Colour;
  readonly contrast: number;
  /** 0 for a black sky, and 1 for one that is lit. */
  readonly daylight: number;
}

/** Reasons to take a curve for a limb, by name, each from 0 to 1. */
export type Cues = Readonly<Record<string, number>>;

/** A cue that falls from 1 to `floor` as a fault grows from 0 to 1. The floor says how often true limbs have it. */
export function penalty(floor: number, fault: number): number {
  return 1 - (1 - floor) * fault;
}

/** 1 at zero, a half at 1, and falling as the square. */
export function falloff(ratio: number): number {
  return 1 / (1 + ratio * ratio);
}
