import { InputError } from "./input_error.ts";

/** The error for a file that breaks the rules of its own format. */
export function damagedFile(name: string, cause: string): InputError {
  return new InputError(`${name} is cut short or damaged (${cause}). Copy it again.`);
}
