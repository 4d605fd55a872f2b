import type { GivenVertical } from "../camera/given_vertical.ts";
import type { Shot } from "../camera/photo.ts";
import { z } from "../deps/zod.ts";
import { InputError } from "../io/input_error.ts";
import type { Vec2 } from "../numeric/vector.ts";
import { numberList } from "./fact_schemas.ts";
import { quantity } from "./schemas.ts";

/** The options of `load` that say which way is up. */
export const VERTICAL_OPTIONS = {
  vertical: z.enum(["auto", "none"]).optional()
    .describe("none does not use the Sun, the Moon or the stars as a level (default: auto)"),
  sun: numberList([2], "X,Y").optional().describe("the centre of the Sun in the upright file (default: found)"),
  moon: numberList([2], "X,Y").optional().describe("the centre of the Moon in the upright file (default: found)"),
  pitch: quantity("angle", { above: -90.000001, below: 90.000001 }).optional()
    .describe("degrees that the optical axis points above the horizontal (spread 1°)"),
};

type VerticalOptions = z.output<z.ZodObject<typeof VERTICAL_OPTIONS>>;

const DEGREE = Math.PI / 180;
/** Phones and gimbals, which most people would read it from, are good to about this. */
const PITCH_SIGMA_DEG = 1;

/** Refuses a vertical that is given and turned off. Pass it to the schema's `superRefine`. */
export function checkVertical(options: VerticalOptions, context: z.RefinementCtx): void {
  const given = (["sun", "moon", "pitch"] as const).find((name) => options[name] !== undefined);
  if (!given || options.vertical !== "none") return;
  context.addIssue({
    code: "custom",
    path: [given],
    message: "is given, but vertical is none. Leave one of them out.",
  });
}

/** A shot with what the options say of its vertical. It must have its time and place by now. */
export function withGivenVertical(shot: Shot, options: VerticalOptions): Shot {
  const { sun, moon, pitch } = options;
  const vertical: GivenVertical = {
    ...options.vertical === "none" && { isOff: true },
    ...sun && { sunPx: markIn(shot, "sun", sun) },
    ...moon && { moonPx: markIn(shot, "moon", moon) },
    ...pitch && {
      known: {
        source: "given",
        at: [0, 0, 1],
        elevationRad: pitch.value * DEGREE,
        sigmaRad: (pitch.sigma ?? PITCH_SIGMA_DEG) * DEGREE,
      },
    },
  };
  return Object.keys(vertical).length > 0 ? { ...shot, vertical: { ...shot.vertical, ...vertical } } : shot;
}

function markIn({ name, camera: { width, height }, viewpoint }: Shot, flag: string, [x, y]: number[]): Vec2 {
  if (!(x >= -0.5 && y >= -0.5 && x <= width && y <= height)) {
    throw new InputError(
      `--${flag} ${x},${y} lies outside ${name}, which is ${width} x ${height}. Give pixels of the upright file, from its top left.`,
    );
  }
  const missing = Object.entries({ time: viewpoint.time, latitude: viewpoint.latDeg, longitude: viewpoint.lonDeg })
    .flatMap(([option, fact]) => fact === undefined ? [`--${option}`] : []);
  if (missing.length === 0) return [x, y];
  throw new InputError(
    `--${flag} needs the time and the place of ${name}, which its EXIF does not give. Pass ${missing.join(", ")}.`,
  );
}
