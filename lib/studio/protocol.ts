// What the page and the server say to each other. Pixels are those of the whole upright photo.
import type { Measurement } from "../fit/measurement.ts";
import type { Rectangle } from "../image/raster.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Row } from "../report/facts.ts";

export type { Rectangle, Row, Vec2 };

/** The options of `load` and `fit` that the page can set. None of them names a file. */
export type FactName =
  | "altitude"
  | "distance"
  | "field_of_view"
  | "focal_length"
  | "sensor_width"
  | "focal_px"
  | "lens"
  | "body"
  | "atmosphere"
  | "limb_height";

/** Facts as a pipeline file would spell them. */
export type Facts = Readonly<Partial<Record<FactName, string>>>;

/** Points on a limb, with what is known of its edge. */
export interface Marks {
  readonly points: readonly Vec2[];
  readonly bodyPx?: Vec2;
  readonly edgeWidthPx?: number;
}

/** Where the limb comes from. */
export type LimbSource =
  | { readonly from: "detector"; readonly candidate?: number }
  | { readonly from: "segments"; readonly planet: readonly number[]; readonly sky: readonly number[] }
  | { readonly from: "hand" } & Marks;

/** All that the user has done to a photo. */
export interface Edits {
  readonly facts: Facts;
  readonly crop?: Rectangle;
  readonly masks: readonly Rectangle[];
  readonly limb: LimbSource;
}

/** The photo that is open. */
export interface PhotoInfo {
  readonly sha256: string;
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly exif: readonly Row[];
}

/** What the page starts from. */
export interface Opening {
  readonly photo?: PhotoInfo;
  /** The facts that the command line gave. */
  readonly facts: Facts;
  readonly bodies: readonly string[];
  /** The name of the file of points that a command is waiting for. */
  readonly awaitedFile?: string;
}

/** A measurement, with its words for people. */
export interface Result {
  readonly measurement: Measurement;
  readonly value: string;
  readonly detail: string;
  readonly findings: readonly Row[];
  readonly inputs: readonly Row[];
}

/** What the pipeline makes of some edits, as far as it gets. */
export interface Reading {
  /** The facts that neither EXIF nor the user has given. */
  readonly missing: readonly ("height" | "optics")[];
  /** What else stopped it. */
  readonly problem?: string;
  readonly limb?: Marks;
  /** The fitted curve, in pieces. */
  readonly curve?: readonly (readonly Vec2[])[];
  readonly result?: Result;
}

/** The segments of a region of the photo: for each cell, row by row, the index of its segment, or -1. */
export interface SegmentMap {
  readonly region: Rectangle;
  readonly width: number;
  readonly height: number;
  readonly cells: readonly number[];
}

/** A region of the photo, and the size at which it is wanted. */
export interface PictureRequest {
  readonly region: Rectangle;
  readonly size: { readonly width: number; readonly height: number };
}

/** What can be saved. */
export type ExportName = "report" | "pipeline" | "points" | "crop" | "sidecar";

/** The questions that the page can ask about the open photo. */
export interface Questions {
  measure(edits: Edits): Reading;
  candidates(edits: Edits): (readonly Vec2[])[];
  segments(edits: Edits): SegmentMap;
  snap(near: { point: Vec2; reachPx: number }): Vec2;
  "read-points"(file: { name: string; bytes: number[] }): Marks;
  finish(edits: Edits): null;
}
