// Brings the label and the data of a PDS product together.
import { HEAD_BYTES, identify } from "../../io/file_kind.ts";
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
  if (identify(bytes, name).format !== "PDS") return undefined;
  const isXml = /^\s*</.test(new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES)));
  return (isXml ? readPds4Label : readPds3Label)(bytes, name);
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
