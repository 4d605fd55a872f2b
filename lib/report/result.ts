import type { Measurement } from "../fit/measurement.ts";

/** What stands in for the measurement of a photo that could not be measured. */
export interface ErrorResult {
  /** The version of this format. */
  readonly format: 1;
  /** The photo, as it was named. */
  readonly file: string;
  /** Always `error`. */
  readonly status: "error";
  /** The place, the cause and the remedy. */
  readonly message: string;
  /** In a pipeline, the values of the `matrix` variables. */
  readonly matrix?: Measurement["matrix"];
}

/** What became of one photo. */
export type Result = Measurement | ErrorResult;

/** A failure as a result. */
export function errorResult(
  { file, item, message, matrix }: { file?: string; item: string } & Pick<ErrorResult, "message" | "matrix">,
): ErrorResult {
  return { format: 1, file: file ?? item, status: "error", message, ...matrix && { matrix } };
}
