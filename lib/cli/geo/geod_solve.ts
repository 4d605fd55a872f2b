import { angleDifference, atan2Deg, isNegative, type LatLon, sinCosDeg, wrap180 } from "../../geodesy/angles.ts";
import { decodeFraction, decodeNumber, fixed } from "../../geodesy/decimal.ts";
import { decodeArc, decodeAzimuth, decodeLatLon } from "../../geodesy/dms.ts";
import { type Ellipsoid, WGS84 } from "../../geodesy/ellipsoid.ts";
import { geodesicSolver } from "../../geodesy/geodesic/geodesic.ts";
import { QuickInverse } from "../../geodesy/geodesic/quick_inverse.ts";
import type { Geodesic, GeodesicLine } from "../../geodesy/geodesic/types.ts";
import { type AngleStyle, angleWriter, HELP } from "./formats.ts";
import { clampPrecision, type Converter, type Tool, wordsOf } from "./tool.ts";
import type { ToolArguments } from "./tool_arguments.ts";

/** The line of -L, -D or -I. */
type GivenLine = { from: LatLon } & ({ to: LatLon } | { azimuthDeg: number; length?: number; isArc?: boolean });

interface Settings {
  problem: "direct" | "inverse" | GivenLine;
  ellipsoid: Ellipsoid;
  style: AngleStyle;
  precision: number;
  isArc?: boolean;
  exact?: boolean;
  unroll?: boolean;
  fractions?: boolean;
  back?: boolean;
  full?: boolean;
  longitudeFirst?: boolean;
}

type Brief = Pick<Geodesic, "azimuthDeg" | "finalAzimuthDeg" | "distanceM">;

/** GeodSolve. */
export const tool: Tool = {
  help: `
Reads "lat1 lon1 azi1 s12" and writes "lat2 lon2 azi2".

  -i                        read "lat1 lon1 lat2 lon2" and write "azi1 azi2 s12"
  -L LAT1 LON1 AZI1         read distances along this line
  -D LAT1 LON1 AZI1 S13     the same, for a line with an end
  -I LAT1 LON1 LAT3 LON3    the same, for the line between two points
  -F                        with -D or -I, read fractions of the line
  -a                        arcs of the auxiliary sphere in place of distances
  -u                        do not wrap longitudes
  -b                        write the back azimuth at the second point
  -f                        write "lat1 lon1 azi1 lat2 lon2 azi2 s12 a12 m12 M12 M21 S12"
  -E                        solve exactly, for a flattening above 0.02
${[HELP.ellipsoid, HELP.style, HELP.precision(3)].join("\n")}`,

  prepare(args: ToolArguments): Converter {
    const settings = readSettings(args), { problem, ellipsoid, isArc, longitudeFirst } = settings;
    const solver = geodesicSolver({ ellipsoid, exact: settings.exact ?? false }), write = writerFor(settings);
    if (problem === "inverse") {
      const quick = quickInverseFor(settings);
      return (line) => {
        const words = wordsOf(line, 4), from = decodeLatLon(words[0], words[1], longitudeFirst);
        const to = decodeLatLon(words[2], words[3], longitudeFirst), brief = quick?.(from, to);
        return brief ? write.brief(brief) : write.whole(solver.inverse(from, to));
      };
    }
    if (problem === "direct") {
      return (line) => {
        const words = wordsOf(line, 4), from = decodeLatLon(words[0], words[1], longitudeFirst);
        return write.whole(along(solver.line(from, decodeAzimuth(words[2])), decodeLength(words[3], isArc), isArc));
      };
    }
    const between = "to" in problem ? solver.inverse(problem.from, problem.to) : undefined;
    const given = { azimuthDeg: NaN, length: between?.distanceM, isArc: false, ...between, ...problem };
    const geodesic = solver.line(given.from, given.azimuthDeg);
    const whole = settings.fractions && given.length !== undefined && along(geodesic, given.length, given.isArc);
    return (line) => {
      const [word] = wordsOf(line, 1);
      const length = whole
        ? decodeFraction(word) * (isArc ? whole.arcDeg : whole.distanceM)
        : decodeLength(word, isArc);
      return write.whole(along(geodesic, length, isArc));
    };
  },
};

function readSettings(args: ToolArguments): Settings {
  const settings: Settings = { problem: "direct", ellipsoid: WGS84, style: "decimal", precision: 3 };
  const ray = (): GivenLine => ({ from: args.latLon(), azimuthDeg: decodeAzimuth(args.text()) });
  args.read({
    "-i": () => settings.problem = "inverse",
    "-L": () => settings.problem = ray(),
    "-l": () => settings.problem = ray(),
    "-D": () =>
      settings.problem = { ...ray(), length: decodeLength(args.text(), settings.isArc), isArc: settings.isArc },
    "-I": () => settings.problem = { from: args.latLon(), to: args.latLon() },
    "-a": () => settings.isArc = !settings.isArc,
    "-e": () => settings.ellipsoid = args.ellipsoid(),
    "-u": () => settings.unroll = true,
    "-F": () => settings.fractions = true,
    "-d": () => settings.style = "letters",
    "-:": () => settings.style = "colons",
    "-b": () => settings.back = true,
    "-f": () => settings.full = true,
    "-p": () => settings.precision = clampPrecision(args.integer()),
    "-E": () => settings.exact = true,
  });
  return { ...settings, longitudeFirst: args.longitudeFirst };
}

function decodeLength(text: string, isArc?: boolean): number {
  return isArc ? decodeArc(text) : decodeNumber(text);
}

function along(line: GeodesicLine, length: number, isArc?: boolean): Geodesic {
  return isArc ? line.atArc(length) : line.at(length);
}

function writerFor(settings: Settings): { brief(path: Brief): string; whole(path: Geodesic): string } {
  const { precision, style, longitudeFirst = false, back, unroll, full, isArc, problem } = settings;
  const { point, azimuth, arc } = angleWriter(precision, style, longitudeFirst);
  const final = ({ finalAzimuthDeg: angleDeg }: Brief): string =>
    azimuth(back ? angleDeg + (isNegative(angleDeg) ? 180 : -180) : angleDeg);
  const brief = (path: Brief): string =>
    `${azimuth(path.azimuthDeg)} ${final(path)} ${fixed(path.distanceM, precision)}`;
  const whole = (path: Geodesic): string => {
    if (problem === "inverse" && !full) {
      return isArc ? `${azimuth(path.azimuthDeg)} ${final(path)} ${arc(path.arcDeg)}` : brief(path);
    }
    const { from, to } = path,
      end = point({ latDeg: to.latDeg, lonDeg: unroll ? path.unrolledLonDeg : wrap180(to.lonDeg) });
    if (!full) return `${end} ${final(path)}`;
    return [
      point({ latDeg: from.latDeg, lonDeg: unroll ? from.lonDeg : wrap180(from.lonDeg) }),
      azimuth(path.azimuthDeg),
      end,
      final(path),
      fixed(path.distanceM, precision),
      arc(path.arcDeg),
      fixed(path.reducedLengthM, precision),
      fixed(path.scale, precision + 7),
      fixed(path.reverseScale, precision + 7),
      fixed(path.areaM2, Math.max(precision - 7, 0)),
    ].join(" ");
  };
  return { brief, whole };
}

/** The quick solver, for the pairs and settings where it prints what the general one would. */
function quickInverseFor(settings: Settings): ((from: LatLon, to: LatLon) => Brief | undefined) | undefined {
  const { ellipsoid, precision, full, isArc, exact } = settings;
  if (full || isArc || exact || precision > 6) return undefined;
  // Rounding turns the azimuths of a short line; below this length it would reach the last digit.
  const quick = new QuickInverse(ellipsoid), ratio = 1 - ellipsoid.flattening;
  const shortestM = ellipsoid.equatorialRadiusM * 10 ** (precision - 8);
  return (from, to) => {
    const lat1 = sinCosDeg(from.latDeg), lat2 = sinCosDeg(to.latDeg);
    const east = sinCosDeg(angleDifference(from.lonDeg, to.lonDeg));
    if (east[0] * lat1[1] * lat2[1] === 0) return undefined;
    const norm1 = 1 / Math.sqrt((ratio * lat1[0]) ** 2 + lat1[1] ** 2);
    const norm2 = 1 / Math.sqrt((ratio * lat2[0]) ** 2 + lat2[1] ** 2);
    const sin1 = quick.sinLat1 = ratio * lat1[0] * norm1, cos1 = quick.cosLat1 = lat1[1] * norm1;
    const sin2 = quick.sinLat2 = ratio * lat2[0] * norm2, cos2 = quick.cosLat2 = lat2[1] * norm2;
    quick.sinEast = east[0], quick.cosEast = east[1];
    if (!quick.solve() || quick.distanceM < shortestM) return undefined;
    const { sinOmega, cosOmega, distanceM } = quick;
    return {
      azimuthDeg: atan2Deg(cos2 * sinOmega, cos1 * sin2 - sin1 * cos2 * cosOmega),
      finalAzimuthDeg: atan2Deg(cos1 * sinOmega, cos1 * sin2 * cosOmega - sin1 * cos2),
      distanceM,
    };
  };
}
