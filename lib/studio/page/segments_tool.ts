import type { SegmentMap, Vec2 } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { chosen, hintFor, make } from "./dom.ts";
import { drawLayer, type Layer } from "./picture.ts";
import type { Tool } from "./tool.ts";

interface Classes {
  readonly planet: readonly number[];
  readonly sky: readonly number[];
}

const TINTS = {
  planet: [255, 170, 40, 110],
  sky: [60, 170, 255, 110],
  excluded: [0, 0, 0, 70],
  border: [255, 255, 255, 200],
};

/** Shows the segments of the photo, and classes each as planet, sky or excluded. The limb is where the two meet. */
export function segmentsTool(editor: Editor): Tool {
  let map: SegmentMap | undefined, layer: Layer | undefined, foundFor: string | undefined;
  const classes = (): Classes => editor.edits.limb.from === "segments" ? editor.edits.limb : { planet: [], sky: [] };
  const find = async (key: string): Promise<void> => {
    [map, foundFor] = [undefined, key];
    const found = await editor.ask("segments");
    if (foundFor === key) map = found;
    editor.announce();
  };
  const assign = (pixel: Vec2, name: string): void => {
    const segment = map ? segmentAt(map, pixel) : -1;
    if (segment < 0) return;
    const members = (
      of: keyof Classes,
    ): number[] => [...classes()[of].filter((other) => other !== segment), ...of === name ? [segment] : []];
    editor.edit({ limb: { from: "segments", planet: members("planet"), sky: members("sky") } }, "Area changed.");
  };

  return {
    get hint() {
      return map
        ? `Choose Planet or Sky, then ${hintFor("tap", "click")} the areas that show it.`
        : "Cutting the photo into areas…";
    },
    refresh() {
      const key = JSON.stringify([editor.photo?.sha256, editor.edits.crop]);
      if (key !== foundFor) find(key);
      layer = map && tinted(map, classes());
    },
    click: (pixel) => assign(pixel, chosen("class")),
    remove: (pixel) => assign(pixel, "excluded"),
    draw: (context) => layer && drawLayer(context, layer, editor.view.matrix),
  };
}

function segmentAt({ region, width, height, cells }: SegmentMap, [x, y]: Vec2): number {
  const across = (x + 0.5 - region.x) / region.width, down = (y + 0.5 - region.y) / region.height;
  if (!(across >= 0 && across < 1 && down >= 0 && down < 1)) return -1;
  return cells[Math.floor(down * height) * width + Math.floor(across * width)];
}

function tinted({ region, width, height, cells }: SegmentMap, { planet, sky }: Classes): Layer {
  const pixels = new ImageData(width, height), image = Object.assign(make("canvas"), { width, height });
  for (const [at, segment] of cells.entries()) {
    const isBorder = (at % width > 0 && cells[at - 1] !== segment) || (at >= width && cells[at - width] !== segment);
    const name = planet.includes(segment) ? "planet" : sky.includes(segment) ? "sky" : "excluded";
    pixels.data.set(TINTS[isBorder ? "border" : name], 4 * at);
  }
  image.getContext("2d")!.putImageData(pixels, 0, 0);
  return { region, image };
}
