// The facts in a FITS header: the standard's own keywords first, then those that capture programs and missions share.
import type { DateTime } from "../io/date_time.ts";
import type { FitsHeader } from "../io/fits/header.ts";
import type { Estimate } from "../numeric/statistics.ts";
import {
  aspectOf,
  distanceTo,
  type HeaderFacts,
  knownFacts,
  positive,
  spacecraftOf,
  targetOf,
  utcOf,
} from "./header_facts.ts";

const DEGREE = Math.PI / 180, ARCSECOND = DEGREE / 3600;
const RADIANS_IN: Readonly<Record<string, number>> = {
  deg: DEGREE,
  degree: DEGREE,
  degrees: DEGREE,
  arcmin: DEGREE / 60,
  arcsec: ARCSECOND,
  arcsecs: ARCSECOND,
  "arc-sec": ARCSECOND,
  mas: ARCSECOND / 1000,
  rad: 1,
};

/** Axes that are angles on the sky. Those of a map of a surface, or in solar radii, rest on a known radius. */
const SKY_AXIS = /^(RA--|DEC-|[GE]L(ON|AT)|HPL[NT]|SOLAR[-_ ]?[XY]|ARCSEC)/i;
const SCALE_KEYWORDS = ["PIXSCALE", "PIXSCAL1", "PIXSCAL", "PIXELSCL", "SECPIX", "SECPIX1", "SCALE"];

/** Those that write FITS from far away, under keywords that telescopes on the ground use too. */
const PROBES = /^(soho|stereo|solar orbiter|solo\b|parker|new horizons|osiris-rex|hayabusa|akatsuki|vco|lucy|dart)/i;

/** One sigma of a scale that was solved for, and of one that is the instrument's nominal figure. */
const SOLVED_SIGMA = 0.001, NOMINAL_SIGMA = 0.01;
const MJD_OF_1970 = 40_587, DAY_MS = 86_400_000;

/** What a FITS header says of the scale, the time and the distance. */
export function fitsFacts(header: FitsHeader): HeaderFacts {
  const target = targetOf(header.OBJECT ?? header.TARGNAME ?? header.TARGET);
  const isSolar = "DSUN_OBS" in header || /^(HPLN|SOLAR)/i.test(String(header.CTYPE1));
  const solved = wcsScale(header), [pitchMicrons, pitchDown] = [pitchOf(header, "X"), pitchOf(header, "Y")];
  const pairs = [
    solved?.sides,
    [header.PIXSCAL1 ?? header.SECPIX1, header.PIXSCAL2 ?? header.SECPIX2],
    [pitchMicrons, pitchDown],
    [header.XBINNING, header.YBINNING],
  ];
  const [across, down] = pairs.find((pair) => pair?.every(positive)) ?? [], pixelAspect = aspectOf(across, down);
  // Each of these keywords gives the width of a pixel.
  const toShorter = Math.min(1, pixelAspect ?? 1);
  return knownFacts({
    pixelAspect,
    pixelScaleRad: solved?.scale ?? statedScale(header, toShorter),
    focalLengthMm: positive(header.FOCALLEN),
    pixelPitchMm: pitchMicrons && toShorter * pitchMicrons / 1000,
    time: timeOf(header),
    target: isSolar ? "sun" : target,
    distancesM: {
      // Hayabusa2 and New Horizons give kilometres.
      ...distanceTo("earth", 1000 * Number(header.S_DISTHE), "S_DISTHE"),
      ...distanceTo("ryugu", 1000 * Number(header.S_DISTHR), "S_DISTHR"),
      ...distanceTo(targetOf(header.SPCTCB) ?? target, 1000 * Number(header.SPCTRANG), "SPCTRANG"),
      ...distanceTo("sun", Number(header.DSUN_OBS), "DSUN_OBS"),
    },
    spacecraft: spacecraftOf(header.SPCECRFT) ??
      [header.MISSION, header.OBSRVTRY, header.TELESCOP].map(String).find((host) => PROBES.test(host)),
  });
}

/** XPIXSZ includes the binning; INDI's PIXSIZE1 does not. */
function pitchOf(header: FitsHeader, axis: "X" | "Y"): number | undefined {
  return positive(header[`${axis}PIXSZ`]) ??
    positive(Number(header[`PIXSIZE${axis === "X" ? 1 : 2}`]) * (positive(header[`${axis}BINNING`]) ?? 1));
}

/** The scale of the world coordinates (Greisen and Calabretta 2002): the CD matrix, or PC times CDELT. */
function wcsScale(header: FitsHeader): { scale: Estimate; sides: number[] } | undefined {
  const type = String(header.CTYPE1 ?? ""), given = String(header.CUNIT1 ?? "").trim().toLowerCase();
  const isAngle = type ? SKY_AXIS.test(type) : given.startsWith("arc");
  // Old solar headers leave out their unit, which is not the standard's degree.
  const unit = RADIANS_IN[given || (/^(SOLAR|ARCSEC)/i.test(type) ? "arcsec" : "deg")];
  if (!isAngle || !unit) return undefined;
  const hasCd = "CD1_1" in header || "CD1_2" in header;
  const element = (i: number, j: number): number =>
    hasCd
      ? Number(header[`CD${i}_${j}`] ?? 0)
      : Number(header[`CDELT${i}`] ?? ("PC1_1" in header ? 1 : NaN)) * Number(header[`PC${i}_${j}`] ?? i === j);
  const across = Math.hypot(element(1, 1), element(2, 1)), down = Math.hypot(element(1, 2), element(2, 2));
  const value = positive(unit * (aspectOf(across, down) ? Math.min(across, down) : Math.sqrt(across * down)));
  // A degree to the pixel is what programs write when they have no solution.
  if (!value || value === DEGREE) return undefined;
  const source = `${hasCd ? "the CD matrix" : "CDELT"} in the header`;
  return { scale: { value, sigma: SOLVED_SIGMA * value, source }, sides: [across, down] };
}

function statedScale(header: FitsHeader, factor: number): Estimate | undefined {
  // SCALE alone may be anything. Capture programs write it beside the focal length.
  const keyword = SCALE_KEYWORDS.find((key) => positive(header[key]) && (key !== "SCALE" || "FOCALLEN" in header));
  if (!keyword) return undefined;
  const value = factor * Number(header[keyword]) * ARCSECOND;
  return { value, sigma: NOMINAL_SIGMA * value, source: `${keyword} in the header` };
}

function timeOf(header: FitsHeader): DateTime | undefined {
  // Before 1999 a date was DD/MM/YY, of the 1900s.
  const date = String(header["DATE-OBS"] ?? header.DATE_OBS).replace(/^(\d\d)\/(\d\d)\/(\d\d)$/, "19$3-$2-$1");
  const clocks = ["TIME-OBS", "TIME_OBS", "UT", "UTC", "UT-START"].map((keyword) => `${date} ${header[keyword]}`);
  const stated = utcOf(header["DATE-AVG"], date, header["DATE-BEG"], header.SPCUTCAL, ...clocks);
  const mjd = positive(header["MJD-OBS"]) ?? positive(Number(header.JD) - 2_400_000.5);
  if (stated || mjd) return stated ?? { unixMs: Math.round((mjd! - MJD_OF_1970) * DAY_MS), hasZone: true };
  // A date alone is known as well as a clock with no zone.
  const noon = utcOf(`${date} 12:00`);
  return noon && { ...noon, hasZone: false };
}
