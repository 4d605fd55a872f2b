import { InputError } from "../../io/input_error.ts";
import { parseJson, readText } from "../../io/text.ts";
import type { Ancestor, CodeRecord } from "../../pipeline/lineage.ts";
import { isRecord } from "../../pipeline/yaml/source.ts";

/** A result as a file holds it. A user's stage may have given it any other fields. */
export interface StoredResult {
  readonly file?: string;
  readonly status?: string;
  readonly frame_time_s?: number;
  readonly matrix?: Readonly<Record<string, unknown>>;
  readonly provenance?: Partial<CodeRecord> & { readonly biruni?: string; readonly steps?: readonly Ancestor[] };
  readonly [field: string]: unknown;
}

/** The results in a file of `measure --json`, `measure --output`, `run --json` or the `report` stage. */
export async function readResults(path: string): Promise<StoredResult[]> {
  const text = (await readText(path)).trim(), lines = text.split(/[\r\n]+/).filter((line) => line.trim());
  if (!/^[[{]/.test(text)) {
    throw new InputError(
      `${path} is not JSON. Give a file that "biruni measure --json" or "biruni run --json" printed.`,
    );
  }
  const isOnePerLine = lines.length > 1 && /^\{.*\}\s*$/.test(lines[0]);
  const documents = isOnePerLine
    ? lines.map((line, index) => parseJson(line, `Line ${index + 1} of ${path}`))
    : [parseJson(text, path)];
  const results = documents.flat().flatMap((part) =>
    isRecord(part) && Array.isArray(part.results) ? part.results : [part]
  );
  if (!results.some((result) => isRecord(result) && (result.provenance || result.status === "error"))) {
    throw new InputError(`${path} holds no result of Biruni's. Give a file that "biruni measure --json" printed.`);
  }
  return results.filter(isRecord).map((result) => checked(result, path));
}

/** What to call a result: its photo, its moment in a video, and its place in a sweep. */
export function titleOfResult({ file, frame_time_s: timeS, matrix = {} }: StoredResult): string {
  const settings = Object.entries(matrix).map(([name, value]) => `, ${name}=${JSON.stringify(value)}`);
  return `${file ?? "the result"}${timeS === undefined ? "" : ` at ${timeS} s`}${settings.join("")}`;
}

function checked(result: StoredResult, path: string): StoredResult {
  if (typeof result.format === "number" && result.format > 1) {
    throw new InputError(`${path} is of format ${result.format}, which is later than this Biruni. Upgrade Biruni.`);
  }
  const steps: unknown = result.provenance?.steps ?? [];
  const isStep = (step: unknown, index: number): boolean =>
    isRecord(step) && typeof step.stage === "string" &&
    Object.values(step.inputs ?? {}).flat().every((place) => Number.isInteger(place) && place >= 0 && place < index);
  if (Array.isArray(steps) && steps.every(isStep)) return result;
  throw new InputError(`The steps in the provenance of ${path} are damaged. Use the file as Biruni wrote it.`);
}
