import { sampleFlightClip, samplePan } from "../../lib/scene/sampler/clips.ts";
import { drawsFor } from "../../lib/scene/sampler/random_draws.ts";
import { encodeFilm } from "./videos.ts";

const START_MS = Date.UTC(2025, 5, 1, 12), CLIMB_M_PER_S = 5;
const SMALL = { width: 480, height: 270, seconds: 12, framesPerS: 5 };

/**
 * Writes the clips and the log of a rendered balloon flight, which has a fisheye if its seed is odd. Gives its truth, and
 * the arguments of `measure`, which state a focal length that is 10% off.
 */
export async function writeFlight(folder, seed, { clips = 3, ...size } = {}) {
  const films = Array.from(
    { length: clips },
    (_, clip) => sampleFlightClip(seed, { ...SMALL, ...size, clip, clips, isFisheye: seed % 2 === 1 }),
  );
  const { radiusM, focalPx, altitudeM: lowestM } = films[0].scene, draw = drawsFor(seed, "what the team states");
  const gpsErrorM = draw.around(0, 30), rows = [], names = [];
  for (const [clip, film] of films.entries()) {
    const { altitudeM } = film.scene, startMs = START_MS + 1000 * Math.round((altitudeM - lowestM) / CLIMB_M_PER_S);
    const at = (seconds) => new Date(startMs + 1000 * seconds).toISOString();
    names.push(`${seed}-${clip}.mp4`);
    await encodeFilm(folder, names[clip], film, { flags: `-crf 21 -metadata creation_time=${at(0)}` });
    rows.push(...[-30, 0, 30, 60].map((seconds) => `${at(seconds)},${(altitudeM + gpsErrorM).toFixed(0)}\n`));
  }
  Deno.writeTextFileSync(`${folder.dir}/${seed}.csv`, `time,altitude_m\n${rows.join("")}`);
  const statedPx = (focalPx * draw.pick([0.9, 1.1])).toFixed(1);
  return { radiusM, focalPx, args: [...names, `--flight-log=${seed}.csv`, `--focal-px=${statedPx}+-15%`] };
}

/** The same for a pan from an airliner, whose focal length is stated as well as a phone's video states it. */
export async function writePan(folder, seed, size = {}) {
  const film = samplePan(seed, { width: 640, height: 360, seconds: 6, framesPerS: 6, ...size }),
    name = `pan-${seed}.mp4`;
  const { radiusM, focalPx, altitudeM } = film.scene, draw = drawsFor(seed, "what the passenger states");
  await encodeFilm(folder, name, film);
  const facts = [
    `--altitude=${draw.around(altitudeM, 150).toFixed(0)}+-150`,
    `--focal-px=${(focalPx * draw.around(1, 0.05)).toFixed(1)}+-5%`,
  ];
  return { radiusM, focalPx, args: [name, ...facts, "--lens=phone", "--every=1s"] };
}
