// What the page and its session say to each other, over HTTP or through a worker.
// Pixels are those of the whole upright photo.
import type { Measurement } from "../fit/measurement_format.ts";
import type { Rectangle } from "../image/raster.ts";
import type { StaticMask } from "../limb/series/static_mask.ts";
import type { Vec2 } from "../numeric/vector.ts";
import type { Row } from "../report/facts.ts";

export type { Rectangle, Row, Vec2 };

/** The options of `measure` that the page can set. None of them names a file. */
export type FactName =
  | "altitude"
  | "distance"
  | "field_of_view"
  | "focal_35mm"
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
  /** Whether it is true of one moment only, and so is never a fact of a group of photos. */
  readonly isOfMoment?: boolean;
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
  // `near` is a pixel of the chosen curve. `candidate`, its rank, is found only in sets of format 1.
  | { readonly from: "detector"; readonly near?: Vec2; readonly candidate?: number }
  | { readonly from: "segments"; readonly planet: readonly number[]; readonly sky: readonly number[] }
  | { readonly from: "hand" } & Marks;

/** A file that the session has been sent, or can be. */
export interface FileId {
  readonly name: string;
  readonly sha256: string;
}

/** What the user has done to one photo. */
export interface Corrections {
  readonly facts: Facts;
  readonly crop?: Rectangle;
  readonly masks: readonly Rectangle[];
  readonly limb: LimbSource;
}

/** All that a photo is measured with: its own corrections, and what holds for its group. */
export interface Edits extends Corrections {
  /** For a frame of a video, the seconds since its first. The fact `time` is that of the first. */
  readonly frameTimeS?: number;
  /** Whether the photo's name is that of the video itself, and not of a picture that was taken from it. */
  readonly isOfVideo?: boolean;
  readonly files?: Readonly<Partial<Record<AttachmentName, FileId>>>;
  /** The first of these that covers the photo is its flight log. */
  readonly logs?: readonly FileId[];
  /** For a photo of a series, the parts of the frame that stay put. */
  readonly staticAreas?: readonly Rectangle[];
}

/** What a file is to the studio. */
export type FileKind = "photo" | "video" | "archive" | "set" | "points" | "sidecar" | "other" | AttachmentName;

/** What was learnt by trying a file. */
export interface Trial {
  readonly sha256: string;
  /** The maker and the model of a photo's camera. */
  readonly camera?: string;
  /** Equal for two photos of one camera when the same focal length and field of view hold for both. */
  readonly zoom?: string;
  /** When a photo was taken, by its camera's clock. */
  readonly takenMs?: number;
  /** What a photo shows, if its file says. */
  readonly body?: string;
  /** The first and last moments of a log that has dates. */
  readonly spanMs?: readonly [first: number, last: number];
}

/** A photo that was rendered on request, and the facts that a camera would have recorded. */
export interface Sample {
  readonly jpeg: readonly number[];
  readonly facts: Facts;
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
  /** The photo that the command line named, or else the last that was used. */
  readonly photo?: PhotoInfo;
  readonly isNamed: boolean;
  readonly bodies: readonly string[];
  /** The facts that the command line gave. */
  readonly facts: Facts;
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
  /** What the command would go on to say, which the page folds away. */
  readonly forCommand?: string;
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
  /** The value and its range, short enough for a list. */
  readonly brief: readonly [value: string, range: string];
  /** What was measured, and how it compares with the accepted value. */
  readonly measured: string;
  /** What limits it, by name and in words, and what to do next. */
  readonly next?: Remark & { readonly label?: string };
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

/** Where and when a photo was taken. */
export interface Whereabouts {
  /** The height, or the distance to the centre, such as "24.1 km". */
  readonly height?: string;
  readonly isDistance?: boolean;
  readonly source?: "typed" | "log" | "orbit" | "photo" | "time";
  /** With the clock's offset added. */
  readonly time?: string;
}

/** What the pipeline makes of some edits, as far as it gets. */
export interface Reading {
  /** The facts that neither EXIF nor the user has given. */
  readonly missing: readonly ("body" | "height" | "time" | "optics")[];
  /** Why the last of them is asked for, where the photo seemed to have it. */
  readonly why?: Remark;
  /** What else stopped it. */
  readonly problem?: string;
  /** That problem, in the words of the page. */
  readonly remedy?: Remark;
  /** The edits as they were used: with the one log that served, and with no mark that lacks its time or place. */
  readonly edits?: Edits;
  readonly whereabouts?: Whereabouts;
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

/** A reduced photo as JSON can hold it, which the page also only keeps. */
export type SmallCopy = Readonly<Record<string, unknown>>;

/** A video that is to be searched for sweeps, and the times of the frames that were measured. */
export interface FootageRequest {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly durationS: number;
  readonly measuredS: readonly number[];
}

/** How far a search for sweeps has come: it wants a frame, or it has ended. The page only keeps what was found. */
export interface SweepTurn {
  /** What to send that frame under. */
  readonly id?: number;
  readonly wantedS?: number;
  readonly found?: readonly unknown[];
}

/** A photo of a set. One that came as a classmate's result has no edits, and one that was not measured has no fit. */
export interface Member {
  readonly name: string;
  /** The name of its file, which for a frame is the video's. */
  readonly path?: string;
  /** Further columns of its row in a table. */
  readonly notes?: Readonly<Record<string, string>>;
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
  joint(set: { fits: readonly SavedFit[]; sweeps: readonly unknown[] }): Result;
  sweeps(copies: readonly SmallCopy[]): SweepTurn;
  recall(fit: SavedFit): Reading;
  anonymise(fits: readonly SavedFit[]): SavedFit[];
  /** What is wrong with a typed fact; null if nothing is. */
  check(fact: { name: FactName; text: string }): string | null;
  moon(seed: number): Sample;
  /** Which photos of a series of this length are searched for what stays put. */
  surveyed(count: number): number[];
  masks(copies: readonly SmallCopy[]): readonly StaticMask[];
}

/** The questions that the page can ask about the open photo. */
export interface Questions {
  measure(edits: Edits): Reading;
  candidates(edits: Edits): (readonly Vec2[])[];
  "small-copy"(edits: Edits): SmallCopy;
  "grey-copy"(nothing: object): SmallCopy;
  segments(edits: Edits): SegmentMap;
  snap(near: { point: Vec2; reachPx: number }): Vec2;
  "read-points"(file: { name: string; bytes: number[] }): Marks;
  finish(edits: Edits): null;
}

/** What the exported page sends to its worker: a request of the session, or a call of the library's `measure`. */
export type WorkerRequest =
  | { readonly path: string; readonly body?: Uint8Array<ArrayBuffer> }
  | { readonly photo: unknown; readonly options: unknown };

/** What the worker asks the page to decode or to read for it. The answer is null if that fails. */
export type PageErrand = { readonly bytes: Uint8Array; readonly options: object } | { readonly blob: Blob };

/** What the worker sends back. */
export interface WorkerAnswer {
  readonly value?: unknown;
  readonly error?: { readonly name?: string; readonly message: string };
}
