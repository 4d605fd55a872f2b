import { z } from "../../deps/zod.ts";
import type { Quantity } from "../../io/quantity.ts";
import { SCENE_CLASS_NAMES } from "../../scene/sampler/classes.ts";
import type { Sample, Stated } from "../../scene/sampler/sample.ts";
import { quantity } from "../schemas.ts";

/** The options that describe one scene figure by figure, and so have no place beside a class. */
const SKETCH = {
  radius: quantity("length").optional().describe("the body's true radius"),
  altitude: quantity("length").optional().describe("the camera's height above sea level, or the body's mean surface"),
  focal_px: quantity("pixels").optional().describe("focal length in pixels (default: 1300)"),
  pitch: z.number().optional().describe("degrees that the camera looks below the limb (default: 0)"),
  roll: z.number().optional().describe("degrees that it is turned about its axis (default: 0)"),
  air: z.enum(["none", "day", "night"]).optional().describe("an atmosphere like the Earth's (default: none)"),
  aerosol: z.number().min(0).max(3).optional().describe("optical depth of its haze (default: 0.08)"),
  cloud_height: quantity("length").optional().describe("height of a deck of cloud"),
  cloud_cover: z.number().min(0).max(1).optional().describe("the share of the ground that it hides (default: 0.5)"),
  sun: z.number().min(-90).max(90).optional().describe("degrees of the sun above the point beneath the camera"),
  barrel: z.number().min(-0.1).max(0.15).optional().describe("the fraction by which the lens pulls a corner inward"),
};

/** The options of `simulate`, as a stage and as a command. */
export const SCENE_OPTIONS = z.strictObject({
  class: z.enum(["any", ...SCENE_CLASS_NAMES]).optional().describe(
    "draw everything at random, from this class of scene",
  ),
  seed: z.int().default(1).describe("chooses the ground, the noise, and the scene of a class"),
  width: z.int().min(32).max(8000).default(1600).describe("columns"),
  height: z.int().min(32).max(8000).default(1200).describe("rows"),
  ...SKETCH,
}).superRefine((options, context) => {
  const refuse = (name: string, message: string): void => context.addIssue({ code: "custom", path: [name], message });
  for (const name of Object.keys(SKETCH) as (keyof typeof SKETCH)[]) {
    const isGiven = options[name] !== undefined;
    if (options.class && isGiven) refuse(name, "is drawn at random when a class is given. Leave out one of them.");
    if (!options.class && !isGiven && (name === "radius" || name === "altitude")) {
      refuse(name, "is missing. Give a radius and an altitude, or a class of scene.");
    }
  }
  const { cloud_height, altitude, air = "none" } = options;
  if (cloud_height && altitude && cloud_height.value >= Math.min(altitude.value, 100_000)) {
    refuse("cloud_height", "is too high. Put the deck beneath the camera, and below 100 km.");
  }
  for (const name of ["aerosol", "cloud_height"] as const) {
    if (options[name] !== undefined && air === "none") refuse(name, "needs an atmosphere. Set air to day or night.");
  }
  if (options.cloud_cover !== undefined && !cloud_height) refuse("cloud_cover", "needs a deck. Give its height too.");
});

/** The scene that the options describe. One given figure by figure is told truly, all but its distortion. */
export async function sampleOf(options: z.output<typeof SCENE_OPTIONS>): Promise<Sample> {
  const { seed, width, height, altitude, air = "none", focal_px = { value: 1300 } } = options;
  if (options.class) {
    const { sampleScene } = await import("../../scene/sampler/sample.ts");
    return sampleScene(seed, { sceneClass: options.class === "any" ? undefined : options.class, width, height });
  }
  const { composeScene } = await import("../../scene/compose.ts");
  const scene = composeScene({
    radiusM: options.radius!.value,
    altitudeM: altitude!.value,
    focalPx: focal_px.value,
    width,
    height,
    seed,
    pitchDeg: options.pitch,
    rollDeg: options.roll,
    air,
    aerosolDepth: options.aerosol,
    cloudHeightM: options.cloud_height?.value,
    cloudCover: options.cloud_cover,
    sunElevationDeg: options.sun,
    barrel: options.barrel,
  });
  const stated = ({ value, sigma = 0 }: Quantity): Stated => ({ value, sigma });
  const told = {
    body: air === "none" ? "sphere" : "earth",
    atmosphere: "auto",
    altitudeM: stated(altitude!),
    focalPx: stated(focal_px),
    lens: options.barrel ? "unknown" : "ideal",
    exposureValue: air === "night" ? -2 : 14,
  } as const;
  return { sceneClass: "composed", scene, told };
}
