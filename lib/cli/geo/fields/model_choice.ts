import { join } from "node:path";
import { IN_DATA_SET, isModelPath, MODEL_KINDS, modelFiles, type ModelKind } from "../../../earth/catalogue.ts";
import type { Truncation } from "../../../earth/harmonics/series.ts";
import { findDataFile, requireDataFile } from "../../../io/data_sets.ts";
import { statIfPresent } from "../../../io/files.ts";
import { InputError, messageOf } from "../../../io/input_error.ts";
import type { ToolArguments } from "../tool_arguments.ts";

/** Where GeographicLib's installers put their data. */
const SYSTEM_FOLDERS = Deno.build.os === "windows"
  ? ["C:/ProgramData/GeographicLib"]
  : ["/usr/local/share/GeographicLib", "/usr/share/GeographicLib"];

/** The model that a tool's flags and the `GEOGRAPHICLIB_*` variables ask for. */
export class ModelChoice {
  name: string;
  /** Whether the user named a model or a folder. */
  isChosen: boolean;
  /** Whether the user named a model. */
  isNamed: boolean;
  #folder = "";
  readonly #limits: { maxDegree?: number; maxOrder?: number } = {};

  constructor(readonly kind: ModelKind, defaultName: string) {
    this.name = this.#variable("NAME") || defaultName;
    this.isNamed = this.isChosen = Boolean(this.#variable("NAME"));
  }

  /** The lines of help for `-n` and `-d`. */
  get help(): string {
    return `
  -n NAME                   the model, or the path of its file (default: ${this.name})
  -d DIR                    look only here (default: ${this.#folders()[0]},
                            then Biruni's data sets and the built-in ${MODEL_KINDS[this.kind].builtIn.join(", ")})`;
  }

  /** The handlers of `-n` and `-d`. */
  flags(args: ToolArguments): Record<string, () => unknown> {
    return {
      "-n": () => [this.name, this.isNamed, this.isChosen] = [args.text(), true, true],
      "-d": () => [this.#folder, this.isChosen] = [args.text(), true],
    };
  }

  /** The handlers of `-N` and `-M`. */
  truncationFlags(args: ToolArguments): Record<string, () => unknown> {
    const limit = (): number => {
      const value = args.integer();
      if (value < 0) throw new RangeError(`${value} is negative`);
      return value;
    };
    return { "-N": () => this.#limits.maxDegree = limit(), "-M": () => this.#limits.maxOrder = limit() };
  }

  /** What `-N` and `-M` said. */
  get truncation(): Truncation {
    const { maxDegree = Infinity, maxOrder = 0 } = this.#limits;
    if (maxOrder > maxDegree) throw new RangeError(`The order -M ${maxOrder} is above the degree -N ${maxDegree}`);
    return this.#limits;
  }

  /** The path of the model's file, or the name of a built-in one; undefined when it is nowhere. */
  find(): string | undefined {
    if (isModelPath(this.name)) return this.#folder ? join(this.#folder, this.name) : this.name;
    const fileIn = (folder: string): string => `${folder}/${this.name}${MODEL_KINDS[this.kind].extension}`;
    if (this.#folder) return fileIn(this.#folder);
    const installed = this.#folders().map(fileIn).find(statIfPresent), dataFile = this.#dataFile();
    return installed ?? (dataFile ? findDataFile(dataFile) : this.name);
  }

  /** Opens the model with `open`, which is given what {@link find} found. An error names the model. */
  async open<T>(open: (source: string) => T | Promise<T>): Promise<{ model: T; source: string }> {
    try {
      const source = this.find() ?? this.#explainAbsence();
      return { model: await open(source), source: isModelPath(source) ? source : "built in" };
    } catch (error) {
      throw new InputError(`Error reading ${this.name}: ${messageOf(error)}`);
    }
  }

  /** Opens those of some models that are at hand. If none is, the error is that of the first. */
  async openAny<T>(
    names: readonly string[],
    open: (source: string) => Promise<T>,
  ): Promise<{ model: T; source: string }[]> {
    const opened = [];
    for (this.name of names) {
      const source = this.find();
      if (source && (!isModelPath(source) || statIfPresent(source))) opened.push(await this.open(open));
    }
    this.name = names[0];
    return opened.length > 0 ? opened : [await this.open(open)];
  }

  #explainAbsence(): string {
    try {
      return requireDataFile(this.#dataFile()!);
    } catch (error) {
      throw new InputError(`it is not in ${this.#folders().join(" or ")}, and ${messageOf(error)}`);
    }
  }

  #dataFile(): string | undefined {
    return modelFiles(this.kind, this.name)[0]?.slice(IN_DATA_SET.length);
  }

  #folders(): string[] {
    const own = this.#variable("PATH"), common = Deno.env.get("GEOGRAPHICLIB_DATA");
    return own ? [own] : (common ? [common] : SYSTEM_FOLDERS).map((root) => join(root, MODEL_KINDS[this.kind].folder));
  }

  #variable(suffix: string): string | undefined {
    return Deno.env.get(`GEOGRAPHICLIB_${this.kind.toUpperCase()}_${suffix}`);
  }
}
