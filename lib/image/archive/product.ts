// Brings the label and the data of a PDS product together.
import { InputError } from "../../io/input_error.ts";
import { dataPathsOf, isLabelPath, labelPathsOf, type ReadCompanion } from "./companions.ts";
import type { Label } from "./label.ts";
import { readPds3Label } from "./pds3.ts";
import { readPds4Label } from "./pds4.ts";

interface File {
  readonly bytes: Uint8Array;
  readonly name: string;
}

/** The label with which a file starts, if it does. */
export function labelIn(bytes: Uint8Array, name: string): Label | undefined {
  const head = new TextDecoder().decode(bytes.subarray(0, 4096));
  if (/^\s*</.test(head)) return /<(\w+:)?Product_\w+/.test(head) ? readPds4Label(bytes, name) : undefined;
  const isPds3 = /^.{0,2}(CCSD|NJPL)|^\s*(PDS_VERSION_ID|ODL_VERSION_ID|RECORD_TYPE)\s*=/m.test(head);
  return isPds3 ? readPds3Label(bytes, name) : undefined;
}

/** The file that holds the samples of a label: its own, or one beside it. */
export async function dataOf({ file, array }: Label, own: File, readCompanion?: ReadCompanion): Promise<File> {
  const { name, bytes } = own, isDetached = isLabelPath(name);
  // A label before its data may name its own file, which may since have been renamed.
  if (!file || (!isDetached && array.start > 0 && bytes.length > array.width * array.height)) return own;
  for (const path of isDetached ? dataPathsOf(name, file) : []) {
    const data = await readCompanion?.(path);
    if (data) return { bytes: data, name: path };
  }
  const remedy = isDetached ? "Put that file in the same folder." : "End the label's name in .lbl or .xml.";
  throw new InputError(`${name} is only a label, and its pixels are in ${file}. ${remedy}`);
}

/** The label that lies beside a data file and names it. */
export async function labelBeside(name: string, readCompanion?: ReadCompanion): Promise<Label | undefined> {
  for (const path of labelPathsOf(name)) {
    const bytes = await readCompanion?.(path), label = bytes && labelIn(bytes, path);
    if (label?.file && dataPathsOf(path, label.file)[0].toLowerCase() === name.toLowerCase()) return label;
  }
}
