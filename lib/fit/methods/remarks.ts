import type { FittedParameter, ParameterLimits, ParameterName, ParameterValues } from "./parameters.ts";
import { onBound } from "./search_sequence.ts";
import { isRange, PARAMETERS } from "./parameters.ts";
import type { FitStage, StagedFit } from "./types.ts";

/** What became of each parameter. */
export function parametersOf(
  values: ParameterValues,
  limits: ParameterLimits,
  solvesAltitude: boolean,
): NonNullable<StagedFit["parameters"]> {
  const stopped = onBound(values, limits), usuallyFree = [solvesAltitude ? "altitude" : "radius", "pitch", "roll"];
  const describe = (name: ParameterName): FittedParameter => {
    const bounds = limits[name], value = values[name];
    if (!bounds) return { value, state: usuallyFree.includes(name) ? "free" : "given" };
    if (!isRange(bounds)) return { value, state: "fixed" };
    return { value, state: stopped.includes(name) ? "on-bound" : "bounded", bounds };
  };
  return Object.fromEntries(PARAMETERS.map((name) => [name, describe(name)])) as Record<ParameterName, FittedParameter>;
}

/** What the user should know of the limits of a fit, and of how its searches ended. */
export function remarksOn(
  parameters: NonNullable<StagedFit["parameters"]>,
  { stages, degenerate }: { stages: readonly FitStage[]; degenerate: readonly string[] },
): string[] {
  const { radius, altitude } = parameters, remarks: string[] = [];
  if (radius.state === "fixed" && altitude.state !== "free" && !altitude.bounds) {
    remarks.push(`The radius was fixed at ${short(radius.value)} m: it is not a measurement.`);
  }
  if (radius.bounds) {
    remarks.push(
      `The radius was held from ${radius.bounds.map(short).join(" to ")} m, so it is not independent of that.`,
    );
  }
  if (altitude.bounds && (radius.bounds || radius.state === "free")) {
    remarks.push(
      "The radius and the altitude are degenerate: one photo gives only their ratio. The interval carries the " +
        "altitude's whole range. Fix one of them.",
    );
  }
  if (degenerate.length > 0) {
    remarks.push(
      `The ${degenerate.join(" and ")} and the other free parameters are degenerate: this limb cannot tell them ` +
        "apart. The interval carries the whole range. Free fewer, or narrow the bounds.",
    );
  }
  for (const [name, { state, value }] of Object.entries(parameters)) {
    if (state === "on-bound") remarks.push(`The ${name} ended on its bound, ${short(value)}. Widen the bounds.`);
  }
  if (stages.some(({ stop }) => stop === "max-iterations")) {
    remarks.push("The search ran out of iterations, and may have missed the best fit. Raise max_iterations.");
  }
  return remarks;
}

function short(value: number): number {
  return Number(value.toPrecision(6));
}
