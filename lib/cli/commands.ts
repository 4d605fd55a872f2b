import type { Command, RawCommand } from "./command.ts";

/** A command, loaded only when it is used. */
export interface CommandEntry {
  readonly summary: string;
  load(): Promise<{ command: Command | RawCommand }>;
}

/** Every command, in the order of the help. */
export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  measure: { summary: "Measure a planet's radius from photos", load: () => import("./measure.ts") },
  run: { summary: "Run a pipeline file", load: () => import("./run.ts") },
  verify: { summary: "Run the recorded steps of a result again, and compare", load: onDemand("./verify.ts") },
  diff: { summary: "Compare the results, options and inputs of two runs", load: onDemand("./diff.ts") },
  check: { summary: "Check a pipeline file without running it", load: () => import("./check.ts") },
  graph: { summary: "Print a pipeline file as a Mermaid flowchart", load: onDemand("./graph.ts") },
  schema: { summary: "Print the JSON Schema of pipeline files, for editors", load: onDemand("./schema.ts") },
  cache: { summary: "Show, prune or clear the cache", load: onDemand("./cache.ts") },
  data: { summary: "List or fetch the data sets", load: onDemand("./data.ts") },
  inspect: { summary: "Show what is read from a photo and what is assumed", load: onDemand("./inspect.ts") },
  calibrate: { summary: "Learn a lens from a turn on the spot", load: onDemand("./calibrate.ts") },
  ellipsoid: { summary: "Fit three axes to several views of a body", load: onDemand("./ellipsoid.ts") },
  studio: { summary: "Measure and correct a photo in the browser", load: onDemand("./studio.ts") },
  init: { summary: "Write the pipeline file that does what measure would", load: onDemand("./init.ts") },
  demo: { summary: "Measure a real photo from the data sets", load: onDemand("./demo.ts") },
  list: { summary: "List the bodies, methods and demos", load: onDemand("./list.ts") },
  simulate: { summary: "Render a scene of known geometry", load: onDemand("./simulate.ts") },
  validate: { summary: "Run the validation suites", load: onDemand("./validate.ts") },
  geo: { summary: "Run one of the GeographicLib tools", load: onDemand("./geo.ts") },
};

/** Loads a command by a computed address, since Deno reads every file behind a literal `import()` at each start. */
function onDemand(file: string): CommandEntry["load"] {
  return () => import(new URL(file, import.meta.url).href);
}
