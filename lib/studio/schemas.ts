import { z } from "../deps/zod.ts";
import { FACT_NAMES } from "./fields.ts";
import type { Edits, Facts, Member, PictureRequest } from "./protocol.ts";

const MAX_PICTURE_SIDE_PX = 4096;

const POINT = z.tuple([z.number(), z.number()]), INDICES = z.array(z.int().min(0)).max(1000);
const RECTANGLE = z.strictObject({
  x: z.int().min(0),
  y: z.int().min(0),
  width: z.int().min(1),
  height: z.int().min(1),
});
const FACTS: z.ZodType<Facts> = z.partialRecord(z.enum(FACT_NAMES), z.string().max(200));
const FILE_ID = z.strictObject({ name: z.string().min(1), sha256: z.string() });
const SIDE = z.int().min(1).max(MAX_PICTURE_SIDE_PX);

/** Checks the edits that the page sends. */
export const EDITS: z.ZodType<Edits> = z.strictObject({
  facts: FACTS,
  crop: RECTANGLE.optional(),
  masks: z.array(RECTANGLE).max(1000),
  limb: z.discriminatedUnion("from", [
    z.strictObject({ from: z.literal("detector"), near: POINT.optional(), candidate: z.int().min(1).optional() }),
    z.strictObject({ from: z.literal("segments"), planet: INDICES, sky: INDICES }),
    z.strictObject({
      from: z.literal("hand"),
      points: z.array(POINT).max(50_000),
      bodyPx: POINT.optional(),
      edgeWidthPx: z.number().positive().optional(),
    }),
  ]),
  frameTimeS: z.number().min(0).optional(),
  isOfVideo: z.boolean().optional(),
  files: z.partialRecord(z.enum(["flight_log", "tle", "calibration"]), FILE_ID).optional(),
  logs: z.array(FILE_ID).optional(),
  staticAreas: z.array(z.strictObject({ x: z.number(), y: z.number(), width: z.number(), height: z.number() }))
    .optional(),
});

/** Checks that a saved fit is a record. What it holds is checked as it is read. */
export const FIT = z.record(z.string(), z.unknown());

/** Checks the fits of a set. */
export const FITS = z.array(FIT).min(1);

/** Checks the small copies of a series. */
export const COPIES = z.array(z.looseObject({ pixels: z.string() }));

/** Checks the grey copies of some photos. */
export const GREY_COPIES = z.array(
  z.looseObject({ name: z.string(), levels: z.array(z.looseObject({ pixels: z.string() })) }),
);

/** Checks a video that is to be searched. */
export const FOOTAGE = z.strictObject({
  name: z.string(),
  width: z.int().min(1),
  height: z.int().min(1),
  durationS: z.number().positive().max(1e6),
  measuredS: z.array(z.number()).max(1000),
});

const SWEEPS = z.array(z.unknown());

/** A request with no sweeps may be the bare list. */
const bareAs = (key: string) => (body: unknown): unknown => Array.isArray(body) ? { [key]: body, sweeps: [] } : body;

/** Checks what a joint fit is given. */
export const JOINT = z.preprocess(bareAs("fits"), z.strictObject({ fits: FITS, sweeps: SWEEPS }));

const MEMBERS: z.ZodType<Member[]> = z.array(z.strictObject({
  name: z.string(),
  path: z.string().optional(),
  notes: z.record(z.string(), z.string()).optional(),
  edits: EDITS.optional(),
  fit: FIT.optional(),
  problem: z.string().optional(),
  isJoined: z.boolean(),
})).min(1);

/** Checks the photos of a set, and the sweeps among them. */
export const SET = z.preprocess(bareAs("members"), z.strictObject({ members: MEMBERS, sweeps: SWEEPS }));

/** Checks a request to check a fact. */
export const FACT = z.strictObject({ name: z.enum(FACT_NAMES), text: z.string() });

/** Checks a seed or a count. */
export const WHOLE_NUMBER = z.int().min(0).max(1e6);

/** Checks a request for a picture. */
export const PICTURE: z.ZodType<PictureRequest> = z.strictObject({
  region: RECTANGLE,
  size: z.strictObject({ width: SIDE, height: SIDE }),
});

/** Checks a request to snap a point. */
export const SNAP = z.strictObject({ point: POINT, reachPx: z.number().min(1).max(100) });

/** Checks a text file that the user picked. It comes as bytes, since its encoding is not known. */
export const TEXT_FILE = z.strictObject({ name: z.string(), bytes: z.array(z.int().min(0).max(255)) });
