import type { PhotoInfo, Rectangle, Vec2 } from "../protocol.ts";

const MIN_ZOOM = 2 ** -7, MAX_ZOOM = 2 ** 6, MAX_STRETCH = 2 ** 6;

/** How the photo lies on the screen: turned by the tilt, zoomed, and then stretched vertically. */
export class View extends EventTarget {
  /** The pixel in the middle of the stage. */
  centre: Vec2 = [0, 0];
  zoom = 1;
  stretch = 1;
  tiltDeg = 0;
  photo?: PhotoInfo;
  /** Whether all of the photo is shown as it is. It then stays so when the stage changes its size. */
  isWhole = true;
  /** How near a press must come to take hold of a point, in CSS pixels. A finger needs more than a mouse. */
  reach = 7;
  readonly #stage: HTMLElement;

  constructor(stage: HTMLElement) {
    super();
    this.#stage = stage;
    new ResizeObserver(() => this.isWhole ? this.showWhole() : this.set({})).observe(stage);
  }

  /** Shows another photo, whole. */
  show(photo?: PhotoInfo): void {
    this.photo = photo;
    this.showWhole();
  }

  /** The middle of the stage, in CSS pixels. */
  get middle(): Vec2 {
    const { width, height } = this.#stage.getBoundingClientRect();
    return [width / 2, height / 2];
  }

  /** From pixels of the photo to CSS pixels of the stage. */
  get matrix(): DOMMatrix {
    return new DOMMatrix().translate(...this.middle).scale(this.zoom, this.zoom * this.stretch).rotate(-this.tiltDeg)
      .translate(-this.centre[0], -this.centre[1]);
  }

  pixelAt(screen: Vec2): Vec2 {
    return transformed(this.matrix.inverse(), screen);
  }

  /** The whole pixels that can be seen; undefined when none can. */
  get visible(): Rectangle | undefined {
    const [x, y] = this.middle, corners: Vec2[] = [[0, 0], [2 * x, 0], [0, 2 * y], [2 * x, 2 * y]];
    return this.photo && x > 0 ? rectangleAround(corners.map((corner) => this.pixelAt(corner)), this.photo) : undefined;
  }

  set(change: Partial<Pick<View, "centre" | "zoom" | "stretch" | "tiltDeg" | "isWhole">>): void {
    Object.assign(this, { isWhole: false }, change);
    this.zoom = clamp(this.zoom, MIN_ZOOM, MAX_ZOOM);
    this.stretch = clamp(this.stretch, 1, MAX_STRETCH);
    if (this.photo) this.centre = insidePhoto(this.centre, this.photo);
    this.dispatchEvent(new Event("change"));
  }

  /** Moves the photo by CSS pixels. */
  pan([dx, dy]: Vec2): void {
    const [x, y] = this.middle;
    this.set({ centre: this.pixelAt([x - dx, y - dy]) });
  }

  /** Zooms or stretches by a factor, keeping the photo still at one place on the screen. */
  magnify(what: "zoom" | "stretch", factor: number, about = this.middle): void {
    const pixel = this.pixelAt(about);
    this.set({ [what]: this[what] * factor });
    const [x, y] = transformed(this.matrix, pixel);
    this.pan([about[0] - x, about[1] - y]);
  }

  showWhole(): void {
    const { width, height } = this.photo ?? { width: 1, height: 1 }, [x, y] = this.middle;
    const zoom = Math.min(2 * x / width, 2 * y / height);
    this.set({ centre: [(width - 1) / 2, (height - 1) / 2], zoom, stretch: 1, tiltDeg: 0, isWhole: true });
  }

  /** Levels a curve, and stretches it until its bow is plain to see. A disc is only zoomed to. */
  showBow(curve: readonly Vec2[]): void {
    const [x0, y0] = curve[0],
      [x1, y1] = curve[curve.length - 1],
      tiltDeg = Math.atan((y1 - y0) / (x1 - x0)) * 180 / Math.PI || 0;
    const level = new DOMMatrix().rotate(-tiltDeg),
      [left, top, right, bottom] = boundsOf(curve.map((point) => transformed(level, point)));
    const [x, y] = this.middle,
      bowPx = Math.max(bottom - top, 12),
      zoom = 1.88 * Math.min(x / (right - left), y / bowPx);
    const centre = transformed(level.inverse(), [(left + right) / 2, (top + bottom) / 2]);
    this.set({ centre, zoom, stretch: 0.6 * y / (bowPx * zoom), tiltDeg });
  }
}

/** A point under a matrix. */
export function transformed({ a, b, c, d, e, f }: DOMMatrix, [x, y]: Vec2): Vec2 {
  return [a * x + c * y + e, b * x + d * y + f];
}

/** The nearest point of the photo. */
export function insidePhoto([x, y]: Vec2, { width, height }: PhotoInfo): Vec2 {
  return [clamp(x, -0.5, width - 0.5), clamp(y, -0.5, height - 0.5)];
}

/** The whole pixels of the photo that some points span; undefined when they span none. */
export function rectangleAround(points: readonly Vec2[], { width, height }: PhotoInfo): Rectangle | undefined {
  const [left, top, right, bottom] = boundsOf(points).map(Math.round), x = Math.max(0, left), y = Math.max(0, top);
  const size = { width: Math.min(width, right + 1) - x, height: Math.min(height, bottom + 1) - y };
  return size.width > 0 && size.height > 0 ? { x, y, ...size } : undefined;
}

/** The outer corners of a rectangle of pixels, clockwise from the top left. */
export function cornersOf({ x, y, width, height }: Rectangle): Vec2[] {
  const left = x - 0.5, top = y - 0.5;
  return [[left, top], [left + width, top], [left + width, top + height], [left, top + height]];
}

function boundsOf(points: readonly Vec2[]): number[] {
  const xs = points.map(([x]) => x), ys = points.map(([, y]) => y);
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}

function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}
