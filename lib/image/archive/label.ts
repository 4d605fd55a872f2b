import type { HeaderFacts } from "../header_facts.ts";
import type { StoredArray } from "./array.ts";

/** What a PDS label says of its image. */
export interface Label {
  /** The name of the file that holds the samples, unless they follow the label. */
  readonly file?: string;
  readonly array: StoredArray;
  readonly facts: HeaderFacts;
}
