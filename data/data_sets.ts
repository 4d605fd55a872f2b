import photos from "./data_sets/photos.json" with { type: "json" };

/** Every data set, by address and SHA-256. */
export const DATA_SETS = [
  ...photos,
];
