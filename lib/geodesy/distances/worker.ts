import { fillRows, type MatrixJob } from "./matrix_job.ts";

const scope = self as unknown as Pick<Worker, "onmessage" | "postMessage">;

scope.onmessage = ({ data }: MessageEvent<MatrixJob>): void => {
  try {
    fillRows(data);
    scope.postMessage("done");
  } catch (error) {
    scope.postMessage(error);
  }
};
