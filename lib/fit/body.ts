import { BODIES } from "../../data/bodies.ts";

/** What a fit may know of a body: its shape and its air, and never its size. */
export interface Body {
  /** Its name, in lower case. */
  readonly name: string;
  /** Its flattening. */
  readonly flattening: number;
  /** Set when the name is in no table, so that only the outline can tell its shape. */
  readonly isUnlisted?: boolean;
  /** Whether it has the Earth's atmosphere, whose refraction and haze are modelled. */
  readonly hasEarthAir: boolean;
  /** For another atmosphere, the height of the visible edge and its sigma. */
  readonly limbHeightM?: readonly [value: number, sigma: number];
}

/** The body of a name. An unlisted one has no air, and only `sphere` is known to be round. */
export function bodyNamed(given: string, atmosphere: "auto" | "none" = "auto"): Body {
  const name = given.trim().toLowerCase();
  if (!Object.hasOwn(BODIES, name)) return { name, flattening: 0, isUnlisted: name !== "sphere", hasEarthAir: false };
  const { flattening, limbHeightM } = BODIES[name];
  if (atmosphere === "none") return { name, flattening, hasEarthAir: false };
  return { name, flattening, hasEarthAir: name === "earth", limbHeightM };
}
