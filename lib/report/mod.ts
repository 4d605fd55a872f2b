/**
 * Plots as SVG or PNG, and the HTML report. Plots and the value of `show` display themselves in `deno jupyter`.
 *
 * @module
 */

export { type Displayable, htmlReport, type ReportOptions, show } from "./html.ts";
export { type Plot, plotAsPng, savePlot } from "./plot.ts";
export { type Evidence, standardPlots } from "./standard_plots.ts";
export { PLOT_NAMES, type PlotName } from "./plot_names.ts";
export { plotBudget } from "./plots/budget.ts";
export { type Geometry, type GeometryView, plotGeometry } from "./plots/geometry.ts";
export {
  compareBlurs,
  compareLimbs,
  type GradientPlotOptions,
  plotGradient,
  plotGradientAtLimb,
  plotGradientField,
} from "./plots/gradient.ts";
export { type MaskImage, type MaskPlotOptions, plotMasks } from "./plots/masks.ts";
export { plotFullLimb, plotLimb, plotPhoto } from "./plots/limb.ts";
export { type Member, plotLossHistory, plotPopulation, plotProfiles, plotSamples } from "./plots/spread.ts";
export { plotResiduals, plotStrip } from "./plots/strip.ts";
export { plotTopography } from "./plots/topography.ts";

// Photo, Limb, Fit and Measurement are those of the root module.
export type { GradientFieldOptions } from "../image/filters/gradient_field.ts";
export type { Vec2 } from "../numeric/vector.ts";
