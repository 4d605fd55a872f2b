import type { Rectangle } from "../../image/raster.ts";
import { escapeMarkup } from "../format.ts";
import type { Plot } from "../plot.ts";
import { LEFT_OF_PANEL } from "./panel.ts";
import { COLOURS, dots, element, label, line } from "./svg.ts";

/** The width of every figure. */
export const FIGURE_WIDTH = 800;

/** One entry of a legend. */
export interface Key {
  readonly text: string;
  readonly colour: string;
  readonly mark: "dot" | "line" | "dashes" | "patch";
}

/** What makes a figure. The content starts at y = 0, under the title and the legend. */
export interface Figure {
  readonly title: string;
  readonly caption: string;
  readonly legend?: readonly Key[];
  readonly height: number;
  readonly content: readonly string[];
}

const MARGIN = 16, ROW_HEIGHT = 20;
/** A generous mean, since the viewer's font is not known. */
const LETTER_WIDTH = 6.8;

/** The box of a panel that takes the whole width of a figure. */
export function wideBox(height: number, y = 0): Rectangle {
  return { x: LEFT_OF_PANEL, y, width: FIGURE_WIDTH - LEFT_OF_PANEL - 24, height };
}

/** A whole SVG document, which a notebook shows as a picture. */
export function figure({ title, caption, legend = [], height: contentHeight, content }: Figure): Plot {
  const keys = drawLegend(legend), top = keys.bottom + 8;
  const width = FIGURE_WIDTH, height = Math.ceil(top + contentHeight + 6);
  const svg = element("svg", {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": title,
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": 12,
    fill: COLOURS.ink,
  }, [
    element("desc", {}, [escapeMarkup(caption)]),
    element("rect", { width, height, fill: "#fff" }),
    label([MARGIN, 18], title, { "font-size": Math.min(15, 1100 / title.length), "font-weight": "bold" }),
    ...keys.markup,
    element("g", { transform: `translate(0 ${top})` }, content),
  ]);
  const plot = { title, caption, width, height, svg };
  return Object.defineProperty(plot, Symbol.for("Jupyter.display"), { value: () => ({ "image/svg+xml": svg }) });
}

function drawLegend(legend: readonly Key[]): { markup: string[]; bottom: number } {
  let x = MARGIN, y = legend.length > 0 ? 42 : 24;
  const markup = legend.map(({ text, colour, mark }) => {
    const width = 36 + LETTER_WIDTH * text.length;
    if (x > MARGIN && x + width > FIGURE_WIDTH) [x, y] = [MARGIN, y + ROW_HEIGHT];
    const stroke = {
      "stroke-width": mark === "patch" ? 11 : 2,
      "stroke-dasharray": mark === "dashes" ? "5 3" : undefined,
    };
    const symbol = mark === "dot" ? dots([[x + 9, y]], colour) : line([[x, y], [x + 18, y]], colour, stroke);
    const entry = symbol + label([x + 24, y], text);
    x += width;
    return entry;
  });
  return { markup, bottom: y + ROW_HEIGHT / 2 };
}
