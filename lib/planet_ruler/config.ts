import { z } from "../deps/zod.ts";
import { InputError } from "../io/input_error.ts";
import { parseJson } from "../io/text.ts";
import { checkShape } from "../limb/files/json_file.ts";
import { parseYaml } from "../pipeline/yaml/source.ts";

/** A number of a config, in metres, degrees or pixels. */
export interface Setting {
  /** Its initial value. */
  readonly value: number;
  /** One sigma, when the config leaves it free between limits. */
  readonly sigma?: number;
}

const CAMERA_PARAMETERS = ["h", "f", "w", "fov", "x0", "y0", "n_pix_x", "n_pix_y"];

/** What a Planet Ruler config says of the camera. Its radius and its angles are checked, and then left behind. */
export interface Config {
  /** By Planet Ruler's names. */
  readonly settings: Partial<Record<"h" | "f" | "w" | "fov" | "x0" | "y0" | "n_pix_x" | "n_pix_y", Setting>>;
  /** What Planet Ruler would warn of, and what is not used. */
  readonly warnings: readonly string[];
}

const ANGLES = ["theta_x", "theta_y", "theta_z"];
/** Planet Ruler supplies the limits of these itself. */
const NEED_NO_LIMITS = [...ANGLES, "num_sample", "x0", "y0", "n_pix_x", "n_pix_y"];
const KNOWN = [...CAMERA_PARAMETERS, ...NEED_NO_LIMITS, "r", "h_detector", "origin_x", "origin_y", "origin_z"];
const MIN_RADIUS_RATIO = 100;

// Python's YAML allows 10_000, which YAML 1.2 takes for text.
const NUMBER = z.preprocess(
  (given) =>
    typeof given === "string" && /^[-+]?\d[\d_.e+-]*$/i.test(given) ? Number(given.replaceAll("_", "")) : given,
  z.number(),
);
const FILE = z.object({
  free_parameters: z.array(z.string()).nullish(),
  init_parameter_values: z.record(z.string(), NUMBER.nullable()),
  parameter_limits: z.record(z.string(), z.tuple([NUMBER, NUMBER])).nullish(),
});
const REMEDY =
  "A config has init_parameter_values such as { h: 10668 }, and parameter_limits such as { h: [9000, 12000] }.";

type Limits = Readonly<Record<string, readonly [low: number, high: number]>>;

/** Reads a config in YAML or JSON, and checks it as Planet Ruler does. `name` is what to call the file in errors. */
export function parseConfig(text: string, name: string): Config {
  const source = /\.json$/i.test(name) ? undefined : parseYaml(text, name);
  const file = checkShape(FILE, source ? source.data : parseJson(text, name), { name, remedy: REMEDY });
  const limits: Limits = file.parameter_limits ?? {}, free = file.free_parameters ?? [];
  const values = Object.entries(file.init_parameter_values).flatMap(([key, value]) =>
    value === null ? [] : [{ key, value }]
  );
  for (const { key, value } of values) {
    const fault = faultOf(key, value, limits);
    if (!fault) continue;
    const message = `the initial value of ${key} (${value}) ${fault}`;
    throw source?.errorAt(["init_parameter_values", key], message) ?? new InputError(`${name}: ${message}`);
  }
  const settings = values.filter(({ key }) => CAMERA_PARAMETERS.includes(key))
    .map(({ key, value }) => [key, { value, sigma: free.includes(key) ? spreadAbout(value, limits[key]) : undefined }]);
  const unknown = values.filter(({ key }) => !KNOWN.includes(key))
    .map(({ key }) => `"${key}" is not a parameter, and is not used.`);
  const warnings = [...unknown, ...narrowLimits(limits)].map((warning) => `${name}: ${warning}`);
  return { settings: Object.fromEntries(settings), warnings };
}

function faultOf(key: string, value: number, limits: Limits): string | undefined {
  if (["h", "f", "w", "fov"].includes(key) && !(value > 0)) return "is not positive. Correct it.";
  if (key === "fov" && value >= 180) return "is 180 degrees or more. Correct it.";
  if (!Object.hasOwn(limits, key)) {
    return NEED_NO_LIMITS.includes(key) ? undefined : `has no limits. Add "${key}: [low, high]" to parameter_limits.`;
  }
  const [low, high] = limits[key];
  if (value < low) return `is below its lower limit (${low}). Correct one of them.`;
  return value > high ? `is above its upper limit (${high}). Correct one of them.` : undefined;
}

/** The root mean square distance from a value to a truth that lies anywhere between the limits. */
function spreadAbout(value: number, limits?: readonly [number, number]): number | undefined {
  return limits && Math.hypot((limits[1] - limits[0]) / Math.sqrt(12), (limits[0] + limits[1]) / 2 - value);
}

function narrowLimits(limits: Limits): string[] {
  const angles = ANGLES.filter((key) => limits[key] && limits[key][1] - limits[key][0] < Math.PI)
    .map((key) => `the limits of ${key} span less than π. They are not used: the attitude is always free.`);
  const ratio = limits.r ? limits.r[1] / limits.r[0] : Infinity;
  const radius = `the limits of r span a factor of only ${ratio.toFixed(1)}. ` +
    "They are not used, nor is its initial value: the radius comes from the photo alone.";
  return ratio < MIN_RADIUS_RATIO ? [...angles, radius] : angles;
}
