import { isInputError, messageOf } from "../io/input_error.ts";
import { quoted } from "./words/remark.ts";

/** A request that is turned away, with the HTTP status that says why. */
export class Refusal extends Error {
  constructor(readonly status: number, message: string) {
    super(message);
  }
}

/** What the work gives, or its failure as plain text. */
export async function responseOf(work: () => Promise<Response>): Promise<Response> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) return new Response(error.message, { status: error.status });
    if (isInputError(error)) return new Response(quoted(error.message).text, { status: 400 });
    return new Response(`Biruni failed, through no fault of yours: ${messageOf(error)}`, { status: 500 });
  }
}
