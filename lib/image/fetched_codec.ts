import type { FetchPackage } from "../deps/pinned.ts";
import { fetchPackage } from "../io/fetch_package.ts";
import { InputError, messageOf } from "../io/input_error.ts";

/** A codec that is downloaded on first use. Where it cannot be had, the file is refused with a way to convert it. */
export async function fetchedCodec<Codec>(
  load: (fetchPackage: FetchPackage) => Promise<Codec>,
  { name, format, command }: { name: string; format: string; command: string },
): Promise<Codec> {
  try {
    return await load(fetchPackage);
  } catch (error) {
    throw new InputError(
      `${name} is ${format}, whose decoder is downloaded on first use, and that failed ` +
        `(${messageOf(error).split("\n")[0]}). Try again online, or convert it: ${command}`,
    );
  }
}
