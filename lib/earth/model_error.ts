import { InputError } from "../io/input_error.ts";

/** The error for a model file that cannot be used. `place` is its name, with a line number if there is one. */
export function damagedModel(place: string, cause: string): InputError {
  return new InputError(`${place} is damaged: ${cause}. Delete the file and fetch it again.`);
}
