import type { Measurement } from "../fit/measurement_format.ts";

/** What stands in for the measurement of a photo that could not be measured. */
export interface ErrorResult {
  /** The version of this format. */
  readonly format: 1;
  /** The photo, as it was named. */
  readonly file: string;
  /** For a frame of a video, the seconds since the first frame of the recording. */
  readonly frame_time_s?: number;
  /** Always `error`. */
  readonly status: "error";
  /** The place, the cause and the remedy. */
  readonly message: string;
  /** In a pipeline, the values of the `matrix` variables. */
  readonly matrix?: Measurement["matrix"];
  /** In a pipeline over the rows of a table, the cells of its row. */
  readonly row?: Measurement["row"];
}

/** What became of one photo. */
export type Result = Measurement | ErrorResult;

/** A failure as a result. */
export function errorResult(
  { file, item, message, matrix, row }:
    & { file?: string; item: string }
    & Pick<ErrorResult, "message" | "matrix" | "row">,
): ErrorResult {
  // The item of a frame is named like "flight.mp4 at 12s".
  const seconds = file && /^ at ([\d.]+)s(,|$)/.exec(item.split(file)[1] ?? "")?.[1];
  return {
    format: 1,
    file: file ?? item,
    ...seconds && { frame_time_s: Number(seconds) },
    status: "error",
    message,
    ...matrix && { matrix },
    ...row && { row },
  };
}
