import { messageOf } from "../io/input_error.ts";
import { damagedModel } from "./model_error.ts";

/** The numbers stored under a path such as `pp/coefs`, flattened; undefined when there is no such array. */
export type ArrayReader = (path: string) => Float64Array | undefined;

/** Opens the content of an HDF5 file. `name` is what to call it in an error. */
export async function openHdf5(bytes: Uint8Array, name: string): Promise<ArrayReader> {
  const { Hdf5Dataset, Hdf5File } = await import("../deps/jsfive.ts");
  const guarded = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw damagedModel(name, `it cannot be read as HDF5 (${messageOf(error)})`);
    }
  };
  const file = guarded(() => new Hdf5File(new Uint8Array(bytes).buffer, name));
  return (path) =>
    guarded(() => {
      const node = path.split("/").reduce((group, key) => group?.keys.includes(key) ? group.get(key) : undefined, file);
      return node instanceof Hdf5Dataset ? Float64Array.from(node.value, Number) : undefined;
    });
}
