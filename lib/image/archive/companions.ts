// A PDS product may be two files, a label and its data. Either may be the one that the user names.

/** The bytes of a file beside the image, by its path; undefined if there is none. */
export type ReadCompanion = (path: string) => Promise<Uint8Array | undefined>;

const LABEL_ENDINGS = ["lbl", "xml", "lblx"];
/** Files that describe themselves, beside which no label is looked for. */
const PHOTO_ENDING = /\.(jpe?g|png|tiff?|webp|bmp|hei[cf]|avif|gif|mp4|mov)$/i;

/** Where the label of a data file may be. */
export function labelPathsOf(path: string): string[] {
  if (PHOTO_ENDING.test(path) || isLabelPath(path)) return [];
  const stem = path.replace(/\.[^./\\]*$/, "");
  return LABEL_ENDINGS.flatMap((ending) => [`${stem}.${ending}`, `${stem}.${ending.toUpperCase()}`]);
}

/** Where the data file that a label names may be. Archives change the case of names, and labels do not follow. */
export function dataPathsOf(labelPath: string, file: string): string[] {
  const folder = labelPath.replace(/[^/\\]*$/, ""), name = file.replace(/.*[/\\]/, "");
  const spellings = [name, name.toLowerCase(), name.toUpperCase(), name.replace(/\.\w+$/, (end) => end.toLowerCase())];
  return [...new Set(spellings)].map((spelling) => folder + spelling);
}

/** Whether a file is named as a label is. */
export function isLabelPath(path: string): boolean {
  return LABEL_ENDINGS.includes(path.replace(/.*\./, "").toLowerCase());
}
