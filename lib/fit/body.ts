import { BODIES } from "../../data/bodies.ts";

/** What a fit may know of a body: its shape and its air, and never its size. */
export interface Body {
  /** Its name, in lower case. */
  readonly name: string;
  /** Its flattening. */
  readonly flattening: number;
  /** Whether it has the Earth's atmosphere, whose refraction and haze are modelled. */
  readonly hasEarthAir: boolean;
  /** For another atmosphere, the height of the visible edge and its sigma. */
  readonly limbHeightM?: readonly [value: number, sigma: number];
}

/** The body of a name. An unlisted one is an airless sphere. */
export function bodyNamed(given: string, atmosphere: "auto" | "none" = "auto"): Body {
  const name = given.trim().toLowerCase();
  const { flattening = 0, limbHeightM = undefined } = Object.hasOwn(BODIES, name) ? BODIES[name] : {};
  if (atmosphere === "none") return { name, flattening, hasEarthAir: false };
  return { name, flattening, hasEarthAir: name === "earth", limbHeightM };
}
