import type { PhotoInfo, Rectangle } from "../protocol.ts";
import type { Editor } from "./editor.ts";
import { byId, freshContext } from "./dom.ts";
import type { Entry } from "./entry.ts";

/** A region of the photo, at whatever resolution. */
export interface Layer {
  readonly region: Rectangle;
  readonly image: CanvasImageSource;
}

type FetchedLayer = Layer & { readonly image: ImageBitmap };

const OVERVIEW_SIDE_PX = 1600, MAX_DETAIL_SIDE_PX = 3072, SETTLING_MS = 120;

/**
 * Keeps the photo drawn. The browser holds only a small overview and, once the view has come to rest, the part in sight
 * at the screen's resolution. So moving about costs the same for a photo of any size.
 */
export function showPicture(editor: Editor): void {
  const canvas = byId<HTMLCanvasElement>("picture"), { view } = editor;
  let photo: PhotoInfo | undefined, layers: FetchedLayer[] = [], timer: ReturnType<typeof setTimeout>, changes = 0;

  const draw = oncePerFrame(() => {
    const context = freshContext(canvas), thumbnail = editor.entry?.thumbnail;
    if (photo && thumbnail) drawLayer(context, { region: wholeOf(photo), image: thumbnail }, view.matrix);
    for (const layer of layers) drawLayer(context, layer, view.matrix);
  });
  const keep = (kept: FetchedLayer[]): void => {
    for (const layer of layers) if (!kept.includes(layer)) layer.image.close();
    layers = kept;
    draw();
  };
  const sharpen = async (): Promise<void> => {
    const { visible, matrix: { a, b, c, d } } = view, asked = changes, entry = editor.entry!;
    const scales = [Math.hypot(a, b), Math.hypot(c, d)].map((scale) => devicePixelRatio * scale);
    const reduction = OVERVIEW_SIDE_PX / Math.max(photo!.width, photo!.height);
    if (layers.length === 0) {
      const overview = await fetchLayer(entry, wholeOf(photo!), [reduction, reduction]);
      if (entry.info === photo) keep([overview]);
    }
    const isSharp = Math.min(1, Math.max(...scales)) <= reduction;
    const detail = asked === changes && visible && !isSharp ? [await fetchLayer(entry, visible, scales)] : [];
    if (asked !== changes) return detail[0]?.image.close();
    keep([layers[0], ...detail]);
    requestAnimationFrame(() => canvas.ariaBusy = String(asked !== changes));
  };
  view.addEventListener("change", () => {
    if (photo !== view.photo) keep([]);
    photo = view.photo;
    changes++;
    canvas.ariaBusy = String(photo !== undefined);
    draw();
    clearTimeout(timer);
    if (photo) timer = setTimeout(sharpen, layers.length > 0 ? SETTLING_MS : 0);
  });
}

function wholeOf({ width, height }: PhotoInfo): Rectangle {
  return { x: 0, y: 0, width, height };
}

async function fetchLayer(entry: Entry, region: Rectangle, [scaleX, scaleY]: number[]): Promise<FetchedLayer> {
  const side = (span: number, scale: number): number =>
    Math.min(MAX_DETAIL_SIDE_PX, Math.ceil(span * Math.min(1, scale)));
  const size = { width: side(region.width, scaleX), height: side(region.height, scaleY) };
  return { region, image: await createImageBitmap(await (await entry.post("picture", { region, size })).blob()) };
}

/** Draws a layer where its region lies under the view's matrix. */
export function drawLayer(
  context: CanvasRenderingContext2D,
  { region, image }: Layer,
  { a, b, c, d, e, f }: DOMMatrix,
): void {
  context.save();
  context.transform(a, b, c, d, e, f);
  // Coordinates name the centres of pixels.
  context.drawImage(image, region.x - 0.5, region.y - 0.5, region.width, region.height);
  context.restore();
}

/** A function that has `draw` called before the next frame, however often it is itself called. */
export function oncePerFrame(draw: () => void): () => void {
  let frame = 0;
  return () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  };
}
