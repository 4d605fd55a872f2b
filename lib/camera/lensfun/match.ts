import type { Exif } from "../exif.ts";
import { lensNumbers } from "../lens_class.ts";
import { FILM_DIAGONAL_MM, findSensor } from "../sensor.ts";
import type { Lensfun, LensfunCamera, LensfunLens } from "./database.ts";

/**
 * The lenses that fit a photo's EXIF equally well: one when it is known, none when the database lacks it.
 * `name` goes before EXIF, and may be any lens of the database.
 */
export function matchLenses({ cameras, lenses }: Lensfun, exif: Exif, name?: string): LensfunLens[] {
  const named = lenses.filter(({ model }) => name !== undefined && squeezed(model) === squeezed(name));
  const found = named.length > 0 ? named : candidates(lenses, cameras.find((camera) => isCamera(camera, exif)), {
    ...exif,
    ...name !== undefined && { lensModel: name, lensRangeMm: undefined },
  });
  // A profile made on a smaller sensor says nothing of this one's corners.
  const cropFactor = cropFactorOf(exif);
  const usable = found.filter((lens) => !(lens.cropFactor > 1.08 * cropFactor));
  const closestFirst = usable.sort((a, b) => cropFactor ? b.cropFactor - a.cropFactor : a.cropFactor - b.cropFactor);
  return closestFirst.filter((lens, i) => closestFirst.findIndex((other) => nameOf(other) === nameOf(lens)) === i);
}

function candidates(lenses: readonly LensfunLens[], camera: LensfunCamera | undefined, exif: Exif): LensfunLens[] {
  const fitting = lenses.filter(({ mounts }) => !camera || mounts.some((mount) => camera.mounts.includes(mount)));
  // By Lensfun's convention the mount of a fixed lens starts in lower case. Its first entry has no converter on it.
  if (camera && /^[a-z]/.test(camera.mounts[0])) {
    return fitting.filter(({ model }) => !/with |convert/i.test(model)).slice(0, 1);
  }

  const name = exif.lensModel ?? "", { fNumber, rangeMm = exif.lensRangeMm } = lensNumbers(name), words = wordsOf(name);
  const shared = (lens: LensfunLens): number =>
    wordsOf(`${lens.maker} ${lens.model}`).filter((w) => words.includes(w)).length;
  const isOwnMake = ({ maker }: LensfunLens): boolean => firstWord(maker) === firstWord(exif.make ?? "");
  const alike = fitting.filter((lens) => {
    const numbers = lensNumbers(lens.model);
    const hasNumbers = rangeMm && String(numbers.rangeMm) === String(rangeMm) &&
      !(Math.abs(numbers.fNumber! - fNumber!) > 0.11);
    // Numbers alone do not tell another maker's lens from the camera maker's own, which may be missing here.
    return hasNumbers && (isOwnMake(lens) || shared(lens) >= 2);
  });
  // Words that EXIF has count for a lens; marks of another version, which EXIF would have too, count against it.
  const score = (lens: LensfunLens): number =>
    shared(lens) -
    (words.length > 1 ? wordsOf(lens.model).filter((w) => VERSION.test(w) && !words.includes(w)).length : 0);
  const best = Math.max(...alike.map(score));
  return alike.filter((lens) => score(lens) === best);
}

const VERSION = /^(ii|iii|iv|is|stm|usm|vr|oss|ois|pz|macro|fisheye)$/;

function isCamera({ maker, model }: LensfunCamera, exif: Exif): boolean {
  return firstWord(maker) === firstWord(exif.make ?? "") && squeezed(model) === squeezed(exif.model ?? "");
}

function cropFactorOf(exif: Exif): number {
  const sensor = findSensor(exif);
  return exif.focalLength35Mm! / exif.focalLengthMm! ||
    (sensor ? FILM_DIAGONAL_MM / Math.hypot(sensor.longMm, sensor.shortMm) : NaN);
}

/** Some entries repeat a lens with the maker's number for it at the end. */
function nameOf({ model }: LensfunLens): string {
  return squeezed(model.replace(/ \d+$/, ""));
}

/** The distinct words of a lens's name, without its numbers. */
function wordsOf(name: string): string[] {
  return [
    ...new Set(name.toLowerCase().replace(/mm|(?<![a-z])f(?=\/?\d)/g, " ").replace(/ f(?=\d)/g, " ").match(/[a-z]+/g)),
  ];
}

function firstWord(text: string): string {
  return text.toLowerCase().split(/\W/)[0];
}

function squeezed(text: string): string {
  return text.toLowerCase().replace(/\s/g, "");
}
