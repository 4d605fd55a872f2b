// Brings the label and the data of a PDS product together.
import { InputError } from "../../io/input_error.ts";
import type { DecodedImage } from "../decoded_image.ts";
import { decodeArray } from "./array.ts";
import { dataPathsOf, isLabelPath, labelPathsOf, type ReadCompanion } from "./companions.ts";
import type { Label } from "./label.ts";
import { readPds3Label } from "./pds3.ts";
import { readPds4Label } from "./pds4.ts";

/** The label with which a file starts, if it does. */
export function labelIn(bytes: Uint8Array, name: string): Label | undefined {
  const head = new TextDecoder().decode(bytes.subarray(0, 4096));
  if (/^\s*</.test(head)) return /<(\w+:)?Product_\w+/.test(head) ? readPds4Label(bytes, name) : undefined;
  const isPds3 = /^.{0,2}(CCSD|NJPL)|^\s*(PDS_VERSION_ID|ODL_VERSION_ID|RECORD_TYPE)\s*=/m.test(head);
  return isPds3 ? readPds3Label(bytes, name) : undefined;
}

/** The image of a file that starts with a label; undefined for any other file. */
export async function decodeFromLabel(
  bytes: Uint8Array,
  name: string,
  readCompanion?: ReadCompanion,
): Promise<DecodedImage | undefined> {
  const label = labelIn(bytes, name);
  if (!label) return undefined;
  const { file, array, facts } = label, paths = file ? dataPathsOf(name, file) : [];
  // A label before its data may name its own file, which may since have been renamed.
  if (!file || (!isLabelPath(name) && array.start > 0 && bytes.length > array.width * array.height)) {
    return decodeArray(bytes, array, { name, facts });
  }
  for (const path of paths) {
    const data = isLabelPath(name) && await readCompanion?.(path);
    if (data) return decodeArray(data, array, { name: path, facts });
  }
  throw new InputError(
    `${name} is only a label, and its pixels are in ${file}. Put that file beside it, and end the label's name in .lbl or .xml.`,
  );
}

/** The label that lies beside a data file and names it. */
export async function labelBeside(name: string, readCompanion?: ReadCompanion): Promise<Label | undefined> {
  for (const path of labelPathsOf(name)) {
    const bytes = await readCompanion?.(path), label = bytes && labelIn(bytes, path);
    if (label?.file && dataPathsOf(path, label.file)[0].toLowerCase() === name.toLowerCase()) return label;
  }
}
