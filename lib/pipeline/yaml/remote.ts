import { InputError, messageOf } from "../../io/input_error.ts";
import { decodeText } from "../../io/text.ts";
import { MAX_PIPELINE_BYTES } from "./limits.ts";

/** Whether a name is a URL, and not a path. */
export function isWebAddress(name: string): boolean {
  return /^https?:\/\//i.test(name) && URL.canParse(name);
}

/** The text of a pipeline on a server. */
export async function fetchPipeline(url: string): Promise<string> {
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  try {
    const response = await fetch(url), isPage = response.headers.get("content-type")?.startsWith("text/html");
    if (!response.ok || isPage) {
      await response.body?.cancel();
      throw new Error(response.ok ? "it is a web page, and not the raw file" : `HTTP status ${response.status}`);
    }
    for await (const chunk of response.body ?? []) {
      if ((size += chunk.length) > MAX_PIPELINE_BYTES) throw new Error("it is too large for a pipeline");
      chunks.push(chunk);
    }
  } catch (error) {
    throw new InputError(
      `${url} cannot be fetched (${messageOf(error)}). Check the address, or save the file and run that.`,
    );
  }
  return decodeText(await new Blob(chunks).bytes(), url);
}
