// What the page and its session say to each other, over HTTP or through a worker.
// Pixels are those of the whole upright photo.
import type { Measurement } from "../fit/measurement_format.ts";
import type { Rectangle } from "../image/raster.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Row } from "../report/facts.ts";

export type { Rectangle, Row, Vec2 };

/** The options of `measure` that the page can set. None of them names a file. */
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
  | "limb_height"
  | "through"
  | "time"
  | "clock_offset"
  | "clock_error"
  | "flight_log_unit"
  | "satellite"
  | "latitude"
  | "longitude"
  | "pitch"
  | "vertical"
  | "sun"
  | "moon";

/** The options of `load` that name a file which the user may add beside a photo. */
export type AttachmentName = "flight_log" | "tle" | "calibration";

/** A fact or an attachment as the form shows it. */
export interface Field {
  readonly name: FactName | AttachmentName;
  readonly label: string;
  /** The heading that it stands under. */
  readonly group: string;
  /** How to write it. */
  readonly hint?: string;
  /** Its values and their labels, if it is a choice. The empty value leaves it to Biruni. */
  readonly choices?: readonly (readonly [value: string, label: string])[];
  readonly isFile?: boolean;
}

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
  /** For a frame of a video, the seconds since its first. The fact `time` is that of the first. */
  readonly frameTimeS?: number;
  /** Files that the session has been sent. */
  readonly files?: Readonly<Partial<Record<AttachmentName, { readonly name: string; readonly sha256: string }>>>;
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
  readonly fields: readonly Field[];
  /** The text of the crop sidecar of `photo`. */
  readonly sidecar?: string;
  /** The name of the file of points that a command is waiting for. */
  readonly awaitedFile?: string;
}

/** A button that acts on advice: it leads to a field or a tool, sets facts, or asks for more photos. */
export interface Action {
  readonly label: string;
  readonly field?: Field["name"];
  readonly tool?: string;
  readonly facts?: Facts;
  readonly addsPhotos?: boolean;
}

/** Some sentences that name no flag, with the buttons that stand for the flags. */
export interface Remark {
  readonly text: string;
  readonly actions: readonly Action[];
}

/** One line of arithmetic, and the words that lead to it. */
export interface WorkingStep {
  readonly text: string;
  readonly sum?: string;
}

/** A measurement in everyday words. */
export interface Explanation {
  /** The words that lead to `value`, such as "The Earth's radius is". */
  readonly lead: string;
  readonly value: string;
  readonly range: string;
  /** What was measured, and how it compares with the accepted value. */
  readonly measured: string;
  /** What limits it, and what to do next. */
  readonly next?: Remark;
  readonly warnings: readonly Remark[];
  readonly budget: readonly (readonly [cause: string, share: number])[];
  readonly working: readonly WorkingStep[];
}

/** A measurement, with its words for people. */
export interface Result {
  readonly measurement: Measurement;
  readonly value: string;
  readonly detail: string;
  readonly findings: readonly Row[];
  readonly inputs: readonly Row[];
  readonly explanation: Explanation;
}

/** What the pipeline makes of some edits, as far as it gets. */
export interface Reading {
  /** The facts that neither EXIF nor the user has given. */
  readonly missing: readonly ("height" | "time" | "optics")[];
  /** What else stopped it. */
  readonly problem?: string;
  /** That problem, in the words of the page. */
  readonly remedy?: Remark;
  readonly limb?: Marks;
  /** The fitted curve, in pieces. */
  readonly curve?: readonly (readonly Vec2[])[];
  /** The Sun or the Moon, where it serves as a level. */
  readonly level?: { readonly body: string; readonly pixel: Vec2 };
  readonly result?: Result;
  /** All that a joint fit needs of this photo. */
  readonly fit?: SavedFit;
}

/** A `Fit` as JSON can hold it. The page only keeps it, and hands it back. */
export type SavedFit = Readonly<Record<string, unknown>>;

/** A photo of a set. One that came as a classmate's result has no edits, and one that was not measured has no fit. */
export interface Member {
  readonly name: string;
  readonly edits?: Edits;
  readonly fit?: SavedFit;
  /** Why it has no fit. */
  readonly problem?: string;
  /** Whether it counts in the joint fit. */
  readonly isJoined: boolean;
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
export type ExportName = "report" | "pipeline" | "points" | "crop" | "sidecar" | "overlay" | "original";

/** What can be saved of a whole set. */
export type SetExportName = "report" | "pipeline" | "csv";

/** The questions that need no photo. */
export interface SetQuestions {
  joint(fits: readonly SavedFit[]): Result;
  recall(fit: SavedFit): Reading;
  anonymise(fits: readonly SavedFit[]): SavedFit[];
}

/** The questions that the page can ask about the open photo. */
export interface Questions {
  measure(edits: Edits): Reading;
  candidates(edits: Edits): (readonly Vec2[])[];
  segments(edits: Edits): SegmentMap;
  snap(near: { point: Vec2; reachPx: number }): Vec2;
  "read-points"(file: { name: string; bytes: number[] }): Marks;
  finish(edits: Edits): null;
}

/** What the exported page sends to its worker: a request of the session, or a call of the library's `measure`. */
export type WorkerRequest =
  | { readonly path: string; readonly body?: Blob | string }
  | { readonly photo: unknown; readonly options: unknown };

/** What the worker sends back. */
export interface WorkerAnswer {
  readonly value?: unknown;
  readonly error?: { readonly name?: string; readonly message: string };
}
