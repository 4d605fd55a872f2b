import { z } from "../deps/zod.ts";
import type { Edits, FactName, Facts, PictureRequest } from "./protocol.ts";

/** The facts that go to `load`. */
export const LOAD_FACTS: readonly FactName[] = [
  "altitude",
  "distance",
  "field_of_view",
  "focal_length",
  "sensor_width",
  "focal_px",
  "lens",
];

/** The facts that go to `fit`. */
export const FIT_FACTS: readonly FactName[] = ["body", "atmosphere", "limb_height"];

const MAX_PICTURE_SIDE_PX = 4096;

const POINT = z.tuple([z.number(), z.number()]), INDICES = z.array(z.int().min(0)).max(1000);
const RECTANGLE = z.strictObject({
  x: z.int().min(0),
  y: z.int().min(0),
  width: z.int().min(1),
  height: z.int().min(1),
});
const FACTS: z.ZodType<Facts> = z.partialRecord(z.enum([...LOAD_FACTS, ...FIT_FACTS]), z.string().max(200));
const SIDE = z.int().min(1).max(MAX_PICTURE_SIDE_PX);

/** Checks the edits that the page sends. */
export const EDITS: z.ZodType<Edits> = z.strictObject({
  facts: FACTS,
  crop: RECTANGLE.optional(),
  masks: z.array(RECTANGLE).max(1000),
  limb: z.discriminatedUnion("from", [
    z.strictObject({ from: z.literal("detector"), candidate: z.int().min(1).optional() }),
    z.strictObject({ from: z.literal("segments"), planet: INDICES, sky: INDICES }),
    z.strictObject({
      from: z.literal("hand"),
      points: z.array(POINT).max(50_000),
      bodyPx: POINT.optional(),
      edgeWidthPx: z.number().positive().optional(),
    }),
  ]),
});

/** Checks a request for a picture. */
export const PICTURE: z.ZodType<PictureRequest> = z.strictObject({
  region: RECTANGLE,
  size: z.strictObject({ width: SIDE, height: SIDE }),
});

/** Checks a request to snap a point. */
export const SNAP = z.strictObject({ point: POINT, reachPx: z.number().min(1).max(100) });

/** Checks a text file that the user picked. It comes as bytes, since its encoding is not known. */
export const TEXT_FILE = z.strictObject({ name: z.string(), bytes: z.array(z.int().min(0).max(255)) });
