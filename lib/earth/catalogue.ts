// Where a model comes from. Its name is one that is built in, one that a data set has, or the path of a file.
// This file is small, so that a stage can list what it reads without loading the mathematics.

/** The start of a file name that is looked for in the data folders. */
export const IN_DATA_SET = "data:";

/** Each kind of model: those built in, and the folder and the extension of the rest in GeographicLib's layout. */
export const MODEL_KINDS = {
  geoid: { builtIn: ["egm96"], folder: "geoids", extension: ".pgm" },
  gravity: { builtIn: ["wgs84", "grs80"], folder: "gravity", extension: ".egm" },
  magnetic: { builtIn: ["wmm", "wmm2015v2", "wmm2020", "wmm2025"], folder: "magnetic", extension: ".wmm" },
} as const;

/** A kind of model. */
export type ModelKind = keyof typeof MODEL_KINDS;

/** LWPC's map of ground conductivity. */
export const GROUND_MAP_FILE = `${IN_DATA_SET}lmptools/conductivity_data.h5`;

/** Whether a model is named by its file: with a folder, or with an extension. */
export function isModelPath(model: string): boolean {
  return /[/\\]|\.[a-z]+$/i.test(model);
}

/** The files of a model: none when it is built in, and two when it is a header with its coefficients. */
export function modelFiles(kind: ModelKind, model: string): string[] {
  const { builtIn, folder, extension } = MODEL_KINDS[kind];
  if (builtIn.some((name) => name === model.toLowerCase())) return [];
  let file = `${IN_DATA_SET}${folder}/${model.toLowerCase()}${extension}`;
  if (isModelPath(model)) file = model.replace(/(?<=\.(egm|wmm))\.cof$/i, "");
  else if (kind === "magnetic" && /^chaos-/i.test(model)) file = `${IN_DATA_SET}lmptools/${model.toUpperCase()}.mat`;
  return kind === "gravity" || /\.wmm$/i.test(file) ? [file, `${file}.cof`] : [file];
}
