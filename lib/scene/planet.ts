import { Airlight } from "./airlight.ts";
import { grazingAngleRad, type World } from "./bent_ray.ts";
import { RayTable, SIGHT, versine } from "./ray_table.ts";
import { ease } from "./fractal.ts";
import { FrontField } from "./fronts.ts";
import { Medium, TOP_OF_AIR_M } from "./medium.ts";
import { DEGREE, type Scene } from "./scene.ts";
import { Skyline } from "./skyline.ts";
import { Surface } from "./surface.ts";

const SUN_STEPS = 1024;
const SODIUM = [1, 0.55, 0.18];

/** The ground or the cloud deck. */
interface Shell {
  /** Versine of the nadir angle of its horizon. */
  readonly horizon: number;
  readonly rays: RayTable;
  /** By the sine of the sun's elevation, and then by channel. */
  readonly irradiance: Float32Array;
}

/** A body with its air and clouds, which tells what light comes from each direction. */
export class Planet {
  readonly #surface: Surface;
  readonly #sky: RayTable;
  readonly #ground: Shell;
  readonly #deck?: Shell;
  /** The versine of the highest horizon, which the skyline moves. */
  readonly #outline: number;
  readonly #skyline?: Skyline;
  readonly #fronts?: FrontField;
  readonly #sun: Float64Array;
  readonly #sunLevel: number;
  readonly #townRadiance: number;
  readonly #sight = new Float64Array(SIGHT.length);
  /** The point of the map that is beneath the camera. */
  readonly #place = new Float64Array(2);
  readonly #albedo = new Float64Array(3);

  /** `altitudeM` is that above the sphere, which for a flattened body is not the scene's own. */
  constructor(readonly scene: Scene, altitudeM: number) {
    const { radiusM, air, clouds, sun, sensor } = scene;
    const medium = air && new Medium(air, sensor.wavelengthsNm), world = { radiusM, altitudeM, medium };
    const sunElevationRad = sun.elevationDeg * DEGREE, azimuthRad = sun.azimuthDeg * DEGREE;
    this.#surface = new Surface(scene);
    this.#sun = Float64Array.of(Math.sin(azimuthRad), Math.cos(azimuthRad), Math.sin(sunElevationRad));
    this.#sunLevel = Math.cos(sunElevationRad);
    this.#townRadiance = 80 * (air?.airglow?.radiance[1] ?? 0);

    const airlight = medium && new Airlight(medium, { radiusM, sunElevationRad, albedo: this.#surface.albedo });
    this.#ground = shellAt(world, airlight, 0);
    this.#deck = clouds && shellAt(world, airlight, clouds.heightM);
    this.#outline = (this.#deck ?? this.#ground).horizon;
    this.#skyline = skylineOf(scene, world);
    this.#fronts = scene.fronts && new FrontField(scene, scene.fronts, this.#outline);
    const topRad = altitudeM > TOP_OF_AIR_M ? Math.asin((radiusM + TOP_OF_AIR_M) / (radiusM + altitudeM)) : Math.PI;
    const span = { horizonRad: grazingAngleRad(world, 0), otherEndRad: topRad, rays: air ? 180 : 1, floorM: -1000 };
    this.#sky = new RayTable(world, airlight, span);
  }

  /** Puts the camera over another place. The map is slid, which is true to a thousandth of the way at the horizon. */
  travel([rightM, aheadM]: readonly [number, number]): void {
    this.#place.set([rightM / this.scene.radiusM, aheadM / this.scene.radiusM]);
  }

  /** Whether a horizon may cross the pixel that looks along a ray. */
  isNearEdge(ray: Float64Array): boolean {
    const pixel = Math.sqrt(ray[0] * ray[0] + ray[1] * ray[1]) / this.scene.focalPx, nadir = this.#nadirOf(ray);
    return Math.abs(nadir - this.#ground.horizon) < pixel ||
      Math.abs(nadir - this.#outline) < pixel + (this.#skyline?.reach ?? 0);
  }

  /** Adds the radiance along a ray to `light`, and as a fourth channel how much of the stars behind gets through. */
  addLight(ray: Float64Array, light: Float64Array): void {
    const sight = this.#sight, sun = this.#sun, nadir = this.#overSkyline(ray);
    const sunward = ray[0] * sun[0] + ray[1] * sun[1];
    const sunCosine = sunward / Math.sqrt(ray[0] * ray[0] + ray[1] * ray[1] + 1e-30);
    const gain = this.#fronts?.gain(ray) ?? 1;
    let share = 1;
    if (this.#deck && nadir < this.#deck.horizon) {
      this.#look(this.#deck.rays, nadir, sunCosine, gain);
      const x = this.#place[0] + ray[0] * sight[SIGHT.around], y = this.#place[1] + ray[1] * sight[SIGHT.around];
      const opacity = this.#surface.cloudAt(x, y, this.#footprint(), sight[SIGHT.slant]);
      this.#albedo.fill(this.#surface.cloudAlbedo);
      if (opacity > 0) this.#addLit(this.#deck, this.#sunSine(sunward), opacity, light);
      share -= opacity;
    }
    if (share === 0) return;
    if (nadir < this.#ground.horizon) {
      this.#look(this.#ground.rays, nadir, sunCosine, gain);
      return this.#addGround(ray, this.#sunSine(sunward), share, light);
    }
    this.#look(this.#sky, nadir, sunCosine, gain);
    for (let channel = 0; channel < 3; channel++) light[channel] += share * sight[SIGHT.radiance + channel];
    light[3] += share * sight[SIGHT.transmission + 1];
  }

  #addGround(ray: Float64Array, sunSine: number, share: number, light: Float64Array): void {
    const sight = this.#sight, albedo = this.#albedo, footprint = this.#footprint();
    const x = this.#place[0] + ray[0] * sight[SIGHT.around], y = this.#place[1] + ray[1] * sight[SIGHT.around];
    const leaning = sunSine + this.#surface.groundAt(x, y, footprint, albedo);
    if (this.scene.ground.kind === "rock") {
      // Regolith is part Lambert and part Lommel-Seeliger, which keeps a full moon bright to its edge.
      const gain = 0.3 + 1.4 / (Math.max(0, leaning) + Math.abs(sight[SIGHT.slant]) + 0.02);
      for (let channel = 0; channel < 3; channel++) albedo[channel] *= gain;
    }
    this.#addLit(this.#ground, leaning, share, light);
    if (this.#townRadiance === 0) return;
    const town = share * this.#townRadiance * this.#surface.townAt(x, y, footprint);
    for (let channel = 0; channel < 3; channel++) {
      light[channel] += town * SODIUM[channel] * sight[SIGHT.transmission + channel];
    }
  }

  #addLit({ irradiance }: Shell, sunSine: number, share: number, light: Float64Array): void {
    const place = (Math.max(-1, Math.min(1, sunSine)) + 1) * (SUN_STEPS / 2), sight = this.#sight;
    for (let channel = 0, at = 3 * (place | 0); channel < 3; channel++, at++) {
      const lit = irradiance[at] + (place - (place | 0)) * (irradiance[at + 3] - irradiance[at]);
      const reflected = this.#albedo[channel] * lit / Math.PI;
      light[channel] += share * (sight[SIGHT.radiance + channel] + reflected * sight[SIGHT.transmission + channel]);
    }
  }

  /** The versine of a ray's nadir angle, from the layers of the air as the weather has raised them. */
  #nadirOf(ray: Float64Array): number {
    return 1 + ray[2] - (this.#fronts?.lift(ray) ?? 0);
  }

  /** Reads what a ray meets, with its air lit as the weather has it. */
  #look(rays: RayTable, nadir: number, sunCosine: number, gain: number): void {
    rays.read(nadir, sunCosine, this.#sight);
    for (let channel = 0; channel < 3; channel++) this.#sight[SIGHT.radiance + channel] *= gain;
  }

  /** The versine of a ray's nadir angle, with the neighbourhood of the outline warped to follow the relief. */
  #overSkyline(ray: Float64Array): number {
    const nadir = this.#nadirOf(ray);
    if (!this.#skyline) return nadir;
    const nearness = 1.5 - Math.abs(nadir - this.#outline) / (2 * this.#skyline.reach);
    return nearness > 0 ? nadir - ease(nearness) * this.#skyline.lift(ray[0], ray[1]) : nadir;
  }

  /** Sine of the sun's elevation where the ray that was last read ends. */
  #sunSine(sunward: number): number {
    return this.#sun[2] * this.#sight[SIGHT.aroundCosine] + this.#sunLevel * sunward * this.#sight[SIGHT.aroundSine];
  }

  /** The size of a pixel there, in radians of the body. */
  #footprint(): number {
    const { focalPx, radiusM } = this.scene;
    return this.#sight[SIGHT.rangeM] / (focalPx * radiusM * Math.sqrt(Math.abs(this.#sight[SIGHT.slant]) + 1e-3));
  }
}

function shellAt(world: World, airlight: Airlight | undefined, heightM: number): Shell {
  const horizonRad = grazingAngleRad(world, heightM), irradiance = new Float32Array(3 * (SUN_STEPS + 2));
  for (let step = 0; step <= SUN_STEPS; step++) {
    const sunSine = 2 * step / SUN_STEPS - 1;
    irradiance.set(airlight?.irradiance(heightM, sunSine) ?? Array(3).fill(Math.max(0, sunSine)), 3 * step);
  }
  const rays = new RayTable(world, airlight, { horizonRad, otherEndRad: 0, rays: 140, floorM: heightM });
  return { horizon: versine(horizonRad), rays, irradiance };
}

function skylineOf({ seed, ground, clouds, radiusM }: Scene, world: World): Skyline | undefined {
  const relief = clouds
    ? { heightM: clouds.heightM, sigmaM: clouds.reliefM, widthM: 40_000 }
    : { heightM: 0, sigmaM: ground.reliefM, widthM: radiusM * (ground.kind === "rock" ? 0.12 : 0.01) };
  return relief.sigmaM > 0 ? new Skyline(world, { ...relief, seed: seed + 3 }) : undefined;
}
