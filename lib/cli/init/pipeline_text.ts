import { isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** One entry of a pipeline's `stages`. */
export interface WrittenStage {
  readonly name: string;
  /** Its options, and any wiring. Those that are undefined are left out. */
  readonly options: Readonly<Record<string, unknown>>;
}

const HINTS_AFTER_LOAD = [
  "      # Facts that EXIF lacks go here, such as altitude: 35000 ft +- 500 ft, or field_of_view: 65",
  "  # - crop: { x: 0, y: 400, height: 1800 }",
];

/** A pipeline file that Deno runs, to be kept in `folder`. */
export function pipelineText(stages: readonly WrittenStage[], folder: string): string {
  const lines = stages.flatMap(({ name, options }, index) => {
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    return [
      `  - ${name}:${given.length > 0 ? "" : " {}"}`,
      ...given.map(([key, value]) => `      ${key}: ${yamlOf(value)}`),
      ...index === 0 && name === "load" ? HINTS_AFTER_LOAD : [],
    ];
  });
  return [`run: (await ${libraryImport(folder)}).main() /*`, "version: 1", "stages:", ...lines, "# */\n"].join("\n");
}

/** A path as a pipeline in `folder` names it. */
export function pathFrom(folder: string, path: string): string {
  return relative(resolve(folder), resolve(path)).replaceAll(sep, "/") || ".";
}

/** A value as YAML that does not end the comment in which it stands. */
function yamlOf(value: unknown): string {
  return JSON.stringify(value).replaceAll("*/", "*\\/");
}

/** Imports Biruni from where it is now, so that the pipeline may move; or else from beside it, if both have moved. */
function libraryImport(folder: string): string {
  const { href, protocol } = new URL("../../../mod.ts", import.meta.url);
  const importOf = (address: string): string => `import(${yamlOf(address)})`;
  const path = protocol === "file:" ? pathFrom(folder, fileURLToPath(href)) : undefined;
  if (path === undefined || isAbsolute(path)) return importOf(href);
  const near = encodeURI(path.startsWith("../") ? path : `./${path}`).replaceAll("#", "%23");
  return `${importOf(href)}.catch(() => ${importOf(near)})`;
}
