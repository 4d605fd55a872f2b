import type { Rectangle } from "../protocol.ts";
import type { Bench } from "./bench.ts";
import { byId, freshContext } from "./dom.ts";

/** A region of the photo, at whatever resolution. */
export interface Layer {
  readonly region: Rectangle;
  readonly image: CanvasImageSource;
}

const OVERVIEW_SIDE_PX = 1600, MAX_DETAIL_SIDE_PX = 3072, SETTLING_MS = 120;

/**
 * Keeps the photo drawn. The browser holds only a small overview and, once the view has come to rest, the part in sight
 * at the screen's resolution. So moving about costs the same for a photo of any size.
 */
export async function showPicture({ photo, server, view }: Bench): Promise<void> {
  const canvas = byId<HTMLCanvasElement>("picture"), whole = { x: 0, y: 0, width: photo.width, height: photo.height };
  const fetchLayer = async (region: Rectangle, scaleX: number, scaleY: number) => {
    const side = (span: number, scale: number): number =>
      Math.min(MAX_DETAIL_SIDE_PX, Math.ceil(span * Math.min(1, scale)));
    const size = { width: side(region.width, scaleX), height: side(region.height, scaleY) };
    return { region, image: await server.picture({ region, size }) };
  };
  const reduction = OVERVIEW_SIDE_PX / Math.max(photo.width, photo.height),
    overview = await fetchLayer(whole, reduction, reduction);
  let detail: typeof overview | undefined, timer: ReturnType<typeof setTimeout> | undefined, changes = 0;

  const draw = oncePerFrame(() => {
    const context = freshContext(canvas);
    for (const layer of detail ? [overview, detail] : [overview]) drawLayer(context, layer, view.matrix);
  });
  const sharpen = async (): Promise<void> => {
    const { visible, matrix: { a, b, c, d } } = view, asked = changes;
    const layer = visible &&
      await fetchLayer(visible, devicePixelRatio * Math.hypot(a, b), devicePixelRatio * Math.hypot(c, d));
    if (asked !== changes) return layer?.image.close();
    detail?.image.close();
    detail = layer;
    draw();
    requestAnimationFrame(() => canvas.ariaBusy = String(asked !== changes));
  };
  const follow = (): void => {
    changes++;
    canvas.ariaBusy = "true";
    draw();
    clearTimeout(timer);
    timer = setTimeout(sharpen, SETTLING_MS);
  };
  view.addEventListener("change", follow);
  follow();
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
