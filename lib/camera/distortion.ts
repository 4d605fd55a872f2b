import type { Vec2, Vec3 } from "../numeric/vector.ts";

/**
 * How a lens departs from a pinhole. Image coordinates are in focal lengths from the principal point.
 *
 * - `brown-conrady`: OpenCV's radial and tangential model. `k4` to `k6` are the denominator of its rational form.
 * - `ptlens`: `r' = r (a s³ + b s² + c s + 1)`, with `s = r / unitRadius`.
 * - `fisheye`: OpenCV's equidistant model, `r' = θ (1 + k1 θ² + k2 θ⁴ + k3 θ⁶ + k4 θ⁸)`.
 * - `equirectangular`: a 360° photo, whose coordinates are longitude and latitude.
 *
 * `yScale` is the vertical focal length over the horizontal one, where a calibration found them to differ.
 */
export type Distortion =
  | { readonly model: "none" }
  | { readonly model: "equirectangular" }
  | {
    readonly model: "brown-conrady";
    readonly k1: number;
    readonly k2: number;
    readonly k3: number;
    readonly p1: number;
    readonly p2: number;
    readonly k4?: number;
    readonly k5?: number;
    readonly k6?: number;
    readonly yScale?: number;
  }
  | {
    readonly model: "ptlens";
    readonly a: number;
    readonly b: number;
    readonly c: number;
    readonly unitRadius: number;
  }
  | {
    readonly model: "fisheye";
    readonly k1: number;
    readonly k2: number;
    readonly k3: number;
    readonly k4: number;
    readonly yScale?: number;
  };

/** The Brown-Conrady model from coefficients in OpenCV's order: k1, k2, p1, p2, k3, k4, k5, k6. Missing ones are 0. */
export function brownConrady([k1 = 0, k2 = 0, p1 = 0, p2 = 0, k3 = 0, k4, k5, k6]: readonly number[]): Distortion {
  return { model: "brown-conrady", k1, k2, k3, p1, p2, ...k4 !== undefined && { k4, k5: k5 ?? 0, k6: k6 ?? 0 } };
}

/** The fisheye model from OpenCV's coefficients k1 to k4. With none it is the equidistant projection. */
export function fisheye([k1 = 0, k2 = 0, k3 = 0, k4 = 0]: readonly number[]): Distortion {
  return { model: "fisheye", k1, k2, k3, k4 };
}

/** Where a lens images a direction. NaN for one that it cannot see. */
export function distort(distortion: Distortion, ray: Vec3): Vec2 {
  if (distortion.model === "equirectangular") {
    return [Math.atan2(ray[0], ray[2]), Math.atan2(ray[1], Math.hypot(ray[0], ray[2]))];
  }
  if (distortion.model === "fisheye") {
    const sideways = Math.hypot(ray[0], ray[1]) || Number.MIN_VALUE;
    const angle = Math.atan2(sideways, ray[2]);
    return bend(distortion, angle * (ray[0] / sideways), angle * (ray[1] / sideways));
  }
  return ray[2] > 0 ? bend(distortion, ray[0] / ray[2], ray[1] / ray[2]) : [NaN, NaN];
}

/** The unit direction that a lens images at a point; the inverse of {@link distort} to 1e-12. */
export function undistort(distortion: Distortion, point: Vec2): Vec3 {
  if (distortion.model === "equirectangular") {
    const level = Math.cos(point[1]);
    return [level * Math.sin(point[0]), Math.sin(point[1]), level * Math.cos(point[0])];
  }
  const [x, y] = distortion.model === "none" ? point : unbend(distortion, point);
  if (distortion.model === "fisheye") {
    const angle = Math.hypot(x, y), shrink = angle > 0 ? Math.sin(angle) / angle : 1;
    return [x * shrink, y * shrink, Math.cos(angle)];
  }
  const z = 1 / Math.sqrt(x * x + y * y + 1);
  return [x * z, y * z, z];
}

/** The polynomial part of each model. */
function bend(lens: Distortion, x: number, y: number): Vec2 {
  const r2 = x * x + y * y;
  switch (lens.model) {
    case "none":
    case "equirectangular":
      return [x, y];
    case "brown-conrady": {
      const { k4 = 0, k5 = 0, k6 = 0, yScale = 1 } = lens;
      const radial = (1 + r2 * (lens.k1 + r2 * (lens.k2 + r2 * lens.k3))) / (1 + r2 * (k4 + r2 * (k5 + r2 * k6)));
      return [
        x * radial + 2 * lens.p1 * x * y + lens.p2 * (r2 + 2 * x * x),
        (y * radial + 2 * lens.p2 * x * y + lens.p1 * (r2 + 2 * y * y)) * yScale,
      ];
    }
    case "ptlens": {
      const s = Math.sqrt(r2) / lens.unitRadius, radial = 1 + s * (lens.c + s * (lens.b + s * lens.a));
      return [x * radial, y * radial];
    }
    case "fisheye": {
      const radial = 1 + r2 * (lens.k1 + r2 * (lens.k2 + r2 * (lens.k3 + r2 * lens.k4)));
      return [x * radial, y * radial * (lens.yScale ?? 1)];
    }
  }
}

/** Newton's method on {@link bend}. */
function unbend(lens: Distortion, [targetX, targetY]: Vec2): Vec2 {
  const step = 1e-7;
  let x = targetX, y = targetY;
  for (let iteration = 0; iteration < 30; iteration++) {
    const [u, v] = bend(lens, x, y), missX = targetX - u, missY = targetY - v;
    // A polynomial that has turned back also reaches the point from the far side of the axis.
    if (Math.abs(missX) + Math.abs(missY) < 1e-13) return x * targetX + y * targetY >= 0 ? [x, y] : [NaN, NaN];
    const [ux, vx] = bend(lens, x + step, y), [uy, vy] = bend(lens, x, y + step);
    const perDeterminant = step / ((ux - u) * (vy - v) - (uy - u) * (vx - v));
    x += (missX * (vy - v) - missY * (uy - u)) * perDeterminant;
    y += (missY * (ux - u) - missX * (vx - v)) * perDeterminant;
  }
  return [NaN, NaN];
}
