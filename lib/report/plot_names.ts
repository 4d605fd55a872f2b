/** The plots that a report may hold, in its order. They are also the names of their files. */
export const PLOT_NAMES = [
  "overlay",
  "strip",
  "residuals",
  "budget",
  "geometry",
  "full-limb",
  "loss",
  "population",
  "spread",
  "dips",
  "lens",
  "frames",
  "contact-sheet",
  "topography",
  "stitched",
] as const;

/** The name of one of a report's plots. */
export type PlotName = typeof PLOT_NAMES[number];
