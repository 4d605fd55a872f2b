// The stages of a pipeline are read off the steps that `measure` would run, so that the two cannot drift apart.
import { extname } from "node:path";
import { statIfPresent } from "../../io/files.ts";
import { canonicalJson } from "../../pipeline/encoding.ts";
import { filesOf, inDependencyOrder, type Step } from "../../pipeline/step.ts";
import { DATA_PREFIX } from "../../pipeline/step_files.ts";
import type { Arguments } from "../flags.ts";
import type { Chain } from "../measure/chains.ts";
import { pathFrom, type WrittenStage } from "./pipeline_text.ts";

/** What `measure` would run, and the files that its chains start from. */
interface Work {
  readonly chains: readonly Chain[];
  readonly together?: Step;
  readonly files: readonly string[];
}

/** The command line, what to call the outputs that it does not name, and where the pipeline will be. */
interface Setting {
  readonly args: Arguments;
  readonly stem: string;
  readonly folder: string;
}

/** The stages that measure what a command line names, and write what it asks for. */
export function entriesOf({ chains, together, files }: Work, setting: Setting): WrittenStage[] {
  const { folder, stem } = setting, isMany = chains.length > 1;
  const lists = chains.map(({ measurement }) =>
    inDependencyOrder([measurement]).filter(({ stage }) => !stage.isPlanned).map((step) => written(step, folder))
  );
  const withPath = ([first, ...rest]: WrittenStage[], path: unknown): WrittenStage[] => [
    { ...first, options: { ...first.options, path } },
    ...rest,
  ];
  // A config can give each photo facts of its own, and each then has a chain of its own.
  const areAlike = new Set(lists.map((list) => canonicalJson(withPath(list, "")))).size === 1;
  const idsOf = (name: string): string[] | undefined => areAlike ? undefined : lists.map((_, i) => `${name}${i + 1}`);
  const measuring = areAlike
    ? [
      ...withPath(lists[0], pathsOf(chains, files, setting)),
      ...pictures(isMany && "${photo.unique}", together, setting),
    ]
    : lists.flatMap((list, i) => [
      ...list.map(({ name, options }) => ({ name, options: { ...options, id: `${name}${i + 1}` } })),
      ...pictures(String(i + 1), together, setting),
    ]);
  const csv = outputOf("csv", setting) ?? (isMany ? `out/${stem}.csv` : undefined);
  if (!together) {
    return [...measuring, report({ json: `out/${stem}.json`, csv, from: idsOf("uncertainty") })];
  }
  const joint = written(together, folder), html = outputOf("report", setting) ?? `out/${stem}.html`;
  return [
    ...measuring,
    { ...joint, options: { ...joint.options, from: idsOf("fit") } },
    ...csv ? [report({ csv, from: [...idsOf("uncertainty") ?? ["uncertainty"], "joint"] })] : [],
    { name: "flight_report", options: { html, gps: setting.args.has("gps") || undefined, from: idsOf("fit") } },
    report({ json: `out/${stem}.json`, calibration: outputOf("save-calibration", setting) }),
  ];
}

/** A step with each file that it reads named from the pipeline's folder, not from the current one. */
function written(step: Step, folder: string): WrittenStage {
  const files = [...filesOf(step, "reads"), ...filesOf(step, "writes")];
  const options = Object.entries(step.given ?? {}).map(([name, value]) => [
    name,
    typeof value === "string" && files.includes(value) ? moved(value, folder) : value,
  ]);
  const { name } = step.stage, shown = name === "fit" ? { body: "earth" } : step.stage.fansOut ? { path: "" } : {};
  return { name, options: { ...shown, ...Object.fromEntries(options) } };
}

function moved(path: string, folder: string): string {
  return path.startsWith(DATA_PREFIX) ? path : pathFrom(folder, path);
}

/** A folder or a wildcard of photos is kept, so that the pipeline takes in those that are added later. */
function pathsOf(chains: readonly Chain[], files: readonly string[], { args, folder }: Setting): string | string[] {
  const keepsWords = files.length > 1 && !chains.some(({ source }) => source?.part);
  const isFolderOrWildcard = (word: string): boolean => !statIfPresent(word)?.isFile;
  const paths = (keepsWords && args.words.some(isFolderOrWildcard) ? args.words : files).map((path) =>
    moved(path, folder)
  );
  return paths.length === 1 ? paths[0] : paths;
}

/** The report of each photo, if one is wanted. `mark` tells its files from those of the other photos. */
function pictures(mark: string | false, together: Step | undefined, setting: Setting): WrittenStage[] {
  const { args, stem } = setting, plots = outputOf("save-plots", setting);
  const marked = (file?: string): string | undefined =>
    file && mark ? `${file.slice(0, file.length - extname(file).length)}-${mark}${extname(file)}` : file;
  // The page of a joint fit stands for those of its photos.
  const html = together ? undefined : marked(outputOf("report", setting)) ?? (mark ? undefined : `out/${stem}.html`);
  const files = {
    html,
    overlay: marked(outputOf("overlay", setting)),
    calibration: together ? undefined : marked(outputOf("save-calibration", setting)),
    profile: marked(outputOf("profile", setting)),
    plots: plots && mark ? `${plots}/${mark}` : plots,
  };
  if (!Object.values(files).some(Boolean)) return [];
  return [report({ ...files, plot_format: args.text("plot-format"), gps: args.has("gps") || undefined })];
}

function outputOf(flag: string, { args, folder }: Setting): string | undefined {
  return args.has(flag) ? pathFrom(folder, args.text(flag)!) : undefined;
}

function report(options: WrittenStage["options"]): WrittenStage {
  return { name: "report", options };
}
