import { z } from "../../deps/zod.ts";
import type { Places, RowFault } from "../../geodesy/places/places.ts";
import { formatCsv } from "../../io/csv.ts";
import { defineStage } from "../../pipeline/stage.ts";
import type { Step } from "../../pipeline/step.ts";
import { FILES } from "../types.ts";
import { PLACES } from "./places.ts";

/** Lists the rows that were set aside by the reading of a table and by the stages after it. */
export const listRejects = defineStage({
  name: "list_rejects",
  module: import.meta.url,
  isPlanned: true,
  inputs: {},
  output: FILES,
  options: z.strictObject({ path: z.string(), stages: z.array(z.string()) }),
  writes: ({ path }) => [path],
  run(inputs, { path, stages }, context) {
    const tables = inputs as Readonly<Record<number, Places>>, faults = new Map<string, RowFault & { stage: string }>();
    // A table has the rejects of those before it too, so the first stage to list a row is the one that set it aside.
    stages.forEach((stage, index) => {
      for (const fault of tables[index].rejects ?? []) {
        const key = `${fault.line} ${fault.message}`;
        if (!faults.has(key)) faults.set(key, { ...fault, stage });
      }
    });
    context.write(path, rejectsCsv(tables[0], [...faults.values()].sort((a, b) => a.line - b.line)));
    return [path];
  },
});

/** The step that lists the rejects of some steps, of which the first reads the table. */
export function rejectsStep(steps: readonly Step[], path: string): Step {
  const tables = steps.filter(({ stage }) => stage.output.name === PLACES.name);
  return {
    id: `${steps[0].id} rejects`,
    item: steps[0].item,
    stage: listRejects as Step["stage"],
    options: { path, stages: tables.map(({ id }) => id) },
    inputs: Object.fromEntries(tables.entries()),
  };
}

/** A file of rejects. */
export function rejectsCsv({ isGeoJson }: Places, faults: readonly (RowFault & { stage: string })[]): string {
  const rows = faults.map(({ line, message, column, stage }) => [line, message, column, stage]);
  return formatCsv([[isGeoJson ? "feature" : "line", "fault", "column", "stage"], ...rows]);
}
