import { extname } from "node:path";
import { sharp } from "../deps/sharp.ts";
import { writeAtomically } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";

/** A finished figure. As the value of a cell in `deno jupyter` it shows itself. */
export interface Plot {
  /** The line at its head. */
  readonly title: string;
  /** How to read it. */
  readonly caption: string;
  /** Its width, in CSS pixels. */
  readonly width: number;
  /** Its height, in CSS pixels. */
  readonly height: number;
  /** The SVG document, which needs no other file. */
  readonly svg: string;
}

/** A plot as a PNG file, with `scale` pixels to each of its own. */
export async function plotAsPng({ svg }: Plot, scale = 2): Promise<Uint8Array> {
  return new Uint8Array(await sharp(new TextEncoder().encode(svg), { density: 72 * scale }).png().toBuffer());
}

/** Writes a plot as SVG or PNG, as the path's ending says. */
export async function savePlot(plot: Plot, path: string): Promise<void> {
  const ending = extname(path).toLowerCase();
  if (ending !== ".svg" && ending !== ".png") {
    throw new InputError(`${path} names no format of a plot. End it with .svg or .png.`);
  }
  await writeAtomically([{ path, content: ending === ".svg" ? plot.svg : await plotAsPng(plot) }]);
}
