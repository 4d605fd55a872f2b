import { extname, resolve } from "node:path";
import { statIfPresent } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { inDependencyOrder, type Step } from "../pipeline/step.ts";

type Options = Readonly<Record<string, unknown>>;

/**
 * The same steps, with a file of points for each `detect` whose method is `manual`. Where that file does not exist yet,
 * the studio opens, and this waits until the points are saved, unless `asks` is false.
 */
export async function withManualPoints(targets: readonly Step[], baseDir = ".", asks = true): Promise<readonly Step[]> {
  const steps = inDependencyOrder(targets);
  if (!steps.some(isManual)) return targets;
  const copies = new Map<Step, Step>();
  const copyOf = (step: Step): Step => copies.get(step)!;
  for (const step of steps) {
    const inputs = Object.entries(step.inputs).map((
      [name, from],
    ) => [name, "id" in from ? copyOf(from) : from.map(copyOf)]);
    const options = isManual(step)
      ? { ...step.options as Options, points: await pointsFor(step, steps, { baseDir, asks }) }
      : step.options;
    copies.set(step, { ...step, options, inputs: Object.fromEntries(inputs) });
  }
  return targets.map(copyOf);
}

function isManual({ stage, options }: Step): boolean {
  const { method, points } = (options ?? {}) as Options;
  return stage.name === "detect" && method === "manual" && typeof points !== "object";
}

async function pointsFor(
  detect: Step,
  steps: readonly Step[],
  { baseDir, asks }: { baseDir: string; asks: boolean },
): Promise<string> {
  const load = inDependencyOrder([detect]).find(({ stage }) => stage.name === "load")?.options as Options | undefined;
  const photo = load?.path as string | undefined;
  const beside = photo && `${photo.slice(0, photo.length - extname(photo).length)}_limb_points.json`;
  const points = (detect.options as Options).points as string | undefined ?? beside;
  if (points && (!asks || statIfPresent(resolve(baseDir, points)))) return points;
  if (!photo || !points) {
    throw new InputError(`${detect.id} is manual, but has no photo file to mark. Give it "points".`);
  }
  if (!Deno.stdin.isTerminal()) {
    throw new InputError(
      `${points} does not exist yet, and there is no terminal at which to wait for it. ` +
        `Mark the limb with "biruni studio ${photo}" and save the points there, or choose another detection method.`,
    );
  }
  const fit = steps.find((step) => step.stage.name === "fit" && inDependencyOrder([step]).includes(detect));
  // A computed address, so that a run without manual steps never reads the studio's files.
  const { askForPoints } = await import(new URL("./studio.ts", import.meta.url).href);
  await askForPoints(resolve(baseDir, photo), resolve(baseDir, points), { ...fit?.options as Options, ...load });
  return points;
}
