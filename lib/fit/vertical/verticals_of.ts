import type { Limb } from "../../limb/limb.ts";
import type { Estimate } from "../../numeric/statistics.ts";
import type { Body } from "../body.ts";
import { chooseVertical, type Verticals } from "./choice.ts";
import type { Bow } from "./vertical_dip.ts";

/** What the sightings and the facts of a limb's photo add to its bow. The radius is known only if it is not sought. */
export function verticalsOf(
  bow: Bow & { readonly limbHeight: { readonly heightM: Estimate }; readonly refraction: Estimate },
  { shot, sightings = [] }: Limb,
  { body, knownRadiusM }: { body: Body; knownRadiusM?: number },
): Verticals {
  const { camera, viewpoint: { altitudeM, distanceM }, vertical: { isOff, known } = {} } = shot;
  // Latitude and longitude are the Earth's.
  const usable = [...known ? [known] : [], ...sightings].filter(({ source }) =>
    body.name === "earth" || source === "given"
  );
  if (isOff || usable.length === 0) return {};
  const { refraction, limbHeight: { heightM: limbHeightM } } = bow, { flattening } = body;
  return chooseVertical(usable, bow, {
    camera,
    flattening,
    altitudeM,
    distanceM,
    knownRadiusM,
    limbHeightM,
    refraction,
  });
}
