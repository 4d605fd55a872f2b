import { dirname } from "node:path";
import { z } from "../../deps/zod.ts";
import { IN_DATA_SET, modelFiles, type ModelKind } from "../../earth/catalogue.ts";
import * as earth from "../../earth/mod.ts";
import { requireDataFile } from "../../io/data_sets.ts";
import { InputError } from "../../io/input_error.ts";
import { seededRandom } from "../../numeric/random.ts";
import { largestSize } from "../../numeric/statistics.ts";
import { defineStage } from "../../pipeline/stage.ts";
import { type Check, VERDICT, verdictOf } from "../scoring/verdict.ts";
import { anywhere, numberRows } from "./figures.ts";
import { inOrder } from "./wmm.ts";

/** One run of a tool, and how to compute what it prints. */
interface Comparison {
  readonly kind: ModelKind;
  readonly model: string;
  readonly flags: readonly string[];
  /** The numbers of an input line. */
  input(position: earth.Position): readonly number[];
  ours(position: earth.Position): readonly number[];
}

const TOOLS = { geoid: "GeoidEval", gravity: "Gravity", magnetic: "MagneticField" };
const MODELS = { geoid: ["egm84-30"], gravity: ["egm84", "egm96"], magnetic: ["igrf13", "igrf14", "wmmhr2025"] };
const DECIMALS = { geoid: 4, gravity: 8, magnetic: 6 };

/** Compares the models with GeographicLib's tools on seeded random input, where those tools are installed. */
export const validateFieldTools = defineStage({
  name: "validate_field_tools",
  summary: "Check the geoid, gravity and magnetism against GeographicLib's tools, if installed",
  module: import.meta.url,
  inputs: {},
  output: VERDICT,
  // The tools are no part of the cache key.
  stored: false,
  options: z.strictObject({ points: z.int().min(1).max(10_000).default(100).describe("how many for each model") }),
  reads: () =>
    Object.entries(MODELS).flatMap(([kind, names]) => names.flatMap((name) => modelFiles(kind as ModelKind, name))),
  async run(_, { points }, context) {
    const random = seededRandom(7), checks: Check[] = [];
    const positions = Array.from(
      { length: points },
      () => ({ ...anywhere(random), heightM: random.uniform(0, 500e3) }),
    );
    try {
      for await (const comparison of comparisons(context)) checks.push(await compare(comparison, positions));
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) throw error;
      return verdictOf("Not compared with GeographicLib: its tools are not on the PATH", []);
    }
    return verdictOf("Geoid, gravity and magnetism against GeographicLib's tools", checks);
  },
});

async function* comparisons(files: earth.LoadOptions): AsyncGenerator<Comparison> {
  const onSurface = ({ latDeg, lonDeg }: earth.Position): number[] => [latDeg, lonDeg];
  const inSpace = ({ latDeg, lonDeg, heightM }: earth.Position): number[] => [latDeg, lonDeg, heightM];
  for (const model of MODELS.geoid) {
    const geoid = await earth.loadGeoid(model, files), common = { kind: "geoid", model, input: onSurface } as const;
    yield { ...common, flags: [], ours: (at) => [earth.geoidHeight(geoid, at)] };
    yield { ...common, flags: ["-l"], ours: (at) => [earth.geoidHeight(geoid, at, { interpolation: "bilinear" })] };
  }
  for (const model of MODELS.gravity) {
    const field = await earth.loadGravityModel(model, files),
      common = { kind: "gravity", model, input: inSpace } as const;
    const anomalyAt = (at: earth.Position): number[] => {
      const { anomalyMS2, northDeflectionDeg, eastDeflectionDeg } = earth.gravityAnomaly(field, at);
      return [1e5 * anomalyMS2, 3600 * northDeflectionDeg, 3600 * eastDeflectionDeg];
    };
    const disturbanceAt = (at: earth.Position): number[] =>
      earth.gravityDisturbance(field, at).accelerationMS2.map((part) => 1e5 * part);
    yield { ...common, flags: ["-G"], ours: (at) => earth.gravity(field, at).accelerationMS2 };
    yield { ...common, flags: ["-D"], ours: disturbanceAt };
    yield { ...common, flags: ["-A"], ours: anomalyAt };
    yield { ...common, flags: ["-H"], input: onSurface, ours: (at) => [earth.gravityGeoidHeight(field, at)] };
  }
  for (const model of MODELS.magnetic) {
    const magnetic = await earth.loadMagneticModel(model, files), time = magnetic.years[1] - 1.25;
    const ours = (at: earth.Position): number[] => {
      const field = earth.magneticField(magnetic, at, { time });
      return [...inOrder(field), ...inOrder(field.perYear)];
    };
    yield { kind: "magnetic", model, flags: ["-r", "-t", `${time}`], input: inSpace, ours };
  }
}

async function compare(comparison: Comparison, positions: readonly earth.Position[]): Promise<Check> {
  const { kind, model, flags, input, ours } = comparison, label = [TOOLS[kind], "-n", model, ...flags].join(" ");
  const folder = dirname(requireDataFile(modelFiles(kind, model)[0].slice(IN_DATA_SET.length)));
  const precision = kind === "geoid" ? [] : ["-p", `${DECIMALS[kind]}`];
  const lines = positions.map((position) => `${input(position).map((value) => value.toFixed(15)).join(" ")}\n`);
  const theirs = numberRows(await outputOf(TOOLS[kind], ["-d", folder, "-n", model, ...precision, ...flags], lines))
    .flat();
  const misses = positions.flatMap(ours).map((value, index) => value - theirs[index]);
  return {
    name: `${label}: worst miss (1e-${DECIMALS[kind]})`,
    value: largestSize(misses) * 10 ** DECIMALS[kind],
    atMost: 1,
  };
}

async function outputOf(tool: string, args: string[], lines: string[]): Promise<string> {
  const child = new Deno.Command(tool, { args, stdin: "piped", stdout: "piped", stderr: "piped" }).spawn();
  // A tool that stops early closes its input; its own message says why.
  const feeding = new Blob(lines).stream().pipeTo(child.stdin).catch(() => {});
  const [{ success, stdout, stderr }] = await Promise.all([child.output(), feeding]);
  if (success) return new TextDecoder().decode(stdout);
  throw new InputError(
    `${tool} failed (${new TextDecoder().decode(stderr).trim()}). Install GeographicLib 2.1 or later.`,
  );
}
