// A jet's wing and window as a passenger sees them. Each is drawn in its own axes: `along` from the wing's tip or the
// window's middle, `across` downward, and in sizes of half the tip's chord or half the opening.

/** A flat shape. */
interface Part {
  /** How many pixels inside it a point is. */
  depthInside(along: number, across: number, sizePx: number): number;
  /** The share of its full brightness there. */
  shade(along: number, across: number, sizePx: number): number;
}

const WINGLET = { height: 9, sweep: 0.6 };
const FAIRING = { every: 13, length: 5, depth: 1.3 };
const WINDOW_TALLNESS = 1.45;

function halfChord(along: number, sizePx: number): number {
  return sizePx + 0.1 * along;
}

const wing: Part = {
  depthInside(along, across, sizePx) {
    const plane = Math.min(along, halfChord(along, sizePx) - Math.abs(across));
    const rise = -across / (WINGLET.height * sizePx), wingletHalf = (1.4 - rise) * sizePx;
    const winglet = Math.min(
      wingletHalf - Math.abs(along - WINGLET.sweep * across - sizePx),
      -across,
      (1 - rise) * sizePx,
    );
    // Pods under the trailing edge, pointed at their ends.
    const fromPod = (along / sizePx % FAIRING.every - FAIRING.every / 2) / FAIRING.length;
    const below = across - halfChord(along, sizePx) - (0.8 - fromPod) * sizePx;
    const pod = along > FAIRING.every * sizePx
      ? FAIRING.depth * sizePx * (1 - fromPod * fromPod) - Math.abs(below)
      : -1;
    return Math.max(plane, winglet, pod);
  },
  shade(along, across, sizePx) {
    const chord = across / halfChord(Math.max(along, 0), sizePx);
    if (Math.abs(chord) > 1) return 0.55;
    const isSeam = Math.min(Math.abs(chord + 0.6), Math.abs(chord - 0.45)) * halfChord(along, sizePx) < 0.8;
    return (isSeam ? 0.5 : 1) * (chord < -0.6 ? 0.7 : 1 - 0.15 * chord);
  },
};

function beyondOpening(along: number, across: number, sizePx: number): number {
  return (Math.abs(along) ** 3 + Math.abs(across / WINDOW_TALLNESS) ** 3) ** (1 / 3) - sizePx;
}

const window: Part = {
  depthInside: beyondOpening,
  // A dark seal, a bevel that the sky lights, and then the cabin's wall.
  shade(along, across, sizePx) {
    const out = beyondOpening(along, across, sizePx) / sizePx;
    return out < 0.06 ? 0.2 : out < 0.3 ? 1 + 0.4 * along / sizePx / (1 + out) : 0.25;
  },
};

/** The parts of a jet that get in the way. */
export const JET_PARTS: Readonly<Record<"wing" | "window", Part>> = { wing, window };
