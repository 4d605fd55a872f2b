import type { Limb } from "../../limb/limb.ts";
import type { Estimate } from "../../numeric/statistics.ts";
import { noteOf } from "../../words/notes.ts";
import type { Body } from "../body.ts";
import type { LimbHeight } from "../errors/visible_edge.ts";
import { backlit } from "./backlit_limb.ts";
import { chooseVertical, noted, type Verticals } from "./choice.ts";
import { type Bow, spreadOfReadings, withMoreError } from "./vertical_dip.ts";

/** A bow with what the sightings and the facts of its photo add to it. The radius is known only if it is not sought. */
export function verticalsOf<B extends Bow & { readonly limbHeight: LimbHeight; readonly refraction: Estimate }>(
  usual: B,
  limb: Limb,
  { body, knownRadiusM }: { body: Body; knownRadiusM?: number },
): B & Verticals {
  const { camera, viewpoint: { altitudeM, distanceM }, vertical: { isOff, known } = {} } = limb.shot;
  // Latitude and longitude are the Earth's.
  const usable = [...known ? [known] : [], ...limb.sightings ?? []]
    .filter(({ source }) => body.name === "earth" || source === "given");
  if (isOff) return usual;
  if (usable.length === 0) {
    const isMarked = limb.sightings?.some(({ isFound }) => !isFound);
    return isMarked ? { ...usual, ...noted(noteOf("level-not-earth")) } : usual;
  }
  const bow = backlit(usual, limb), { refraction, limbHeight: { heightM: limbHeightM } } = bow;
  const setting = { camera, flattening: body.flattening, altitudeM, distanceM, knownRadiusM, limbHeightM, refraction };
  // A vertical does not scale with the focal length as the bow does, so each carries the readings among its errors.
  const spanned = withMoreError(bow, "focal length", bow.tanDip * spreadOfReadings(camera, (scale) => scale));
  const verticals = chooseVertical(usable, spanned, setting);
  return { ...verticals.vertical ? spanned : bow, ...verticals };
}
