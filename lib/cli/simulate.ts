import { z } from "../deps/zod.ts";
import { statIfPresent, writeAtomically } from "../io/files.ts";
import { InputError } from "../io/input_error.ts";
import { checkOptions, optionSchemas } from "../pipeline/options.ts";
import { formatLength, formatPercent } from "../report/format.ts";
import type { Sample } from "../scene/sampler/sample.ts";
import { cornerBarrel } from "../scene/viewpoint.ts";
import { FACT_OPTIONS } from "../stages/facts.ts";
import { simulate } from "../stages/scene/simulate.ts";
import { factsOf } from "../stages/scene/photograph.ts";
import { sampleOf } from "../stages/scene/options.ts";
import { sceneFile, type Stamp } from "../validation/scene_file.ts";
import { type Command, EXIT } from "./command.ts";
import type { Arguments } from "./flags.ts";
import { flagsFor, inTermsOfFlags, optionsFrom } from "./stage_flags.ts";
import { print, quoted } from "./terminal.ts";

const SCENE_OPTIONS = optionSchemas(simulate);

const STAMP_OPTIONS = {
  time: FACT_OPTIONS.time.describe("the time to write in EXIF: 2024-03-09T14:05:00Z"),
  latitude: FACT_OPTIONS.latitude.describe("degrees north, to write in EXIF"),
  longitude: FACT_OPTIONS.longitude.describe("degrees east, to write in EXIF"),
};

export const command: Command = {
  usage: "FILE.jpg|FILE.png (--class NAME | --radius Q --altitude Q) [flags]",
  flags: {
    ...flagsFor(SCENE_OPTIONS),
    exif: { help: "write the focal length, the exposure and the GPS altitude in EXIF; the next three imply it" },
    ...flagsFor(STAMP_OPTIONS),
    force: { help: "write over the file if it exists" },
    json: { help: "print the whole scene and its facts as JSON" },
  },
  async run(args) {
    const { file, format } = outputOf(args);
    const sample = await sampleOf(inTermsOfFlags(() => checkOptions(simulate, optionsFrom(args, SCENE_OPTIONS))));
    await writeAtomically([{ path: file, content: await sceneFile(sample, format, stampOf(args)) }]);
    const { body, atmosphere } = sample.told, facts = Object.entries({ ...factsOf(sample), body, atmosphere });
    const flags = facts.flatMap(([name, value]) => [`--${name.replaceAll("_", "-")}`, value]);
    const truth = { format: 1, file, class: sample.sceneClass, radius_m: sample.scene.radiusM };
    if (args.has("json")) print(JSON.stringify({ ...truth, flags, scene: sample.scene }));
    else print(`${describeTruth(file, sample)}\n\nbiruni measure ${quoted(file)} ${flags.join(" ")}`);
    return EXIT.measured;
  },
};

function outputOf(args: Arguments): { file: string; format: "jpeg" | "png" } {
  const [file] = args.words;
  if (args.words.length !== 1 || !/\.(jpe?g|png)$/i.test(file)) {
    throw new InputError("simulate writes one image. Name it, with the ending .jpg or .png.");
  }
  if (statIfPresent(file) && !args.has("force")) {
    throw new InputError(`${file} exists. Choose another name, or pass --force to write over it.`);
  }
  return { file, format: /png$/i.test(file) ? "png" : "jpeg" };
}

function stampOf(args: Arguments): Stamp | undefined {
  const given = optionsFrom(args, STAMP_OPTIONS), schema = { name: "simulate", options: z.object(STAMP_OPTIONS) };
  const { time, latitude, longitude } = inTermsOfFlags(() => checkOptions(schema, given));
  if ((latitude === undefined) !== (longitude === undefined)) {
    throw new InputError("--latitude and --longitude make one place. Give both or neither.");
  }
  if (!args.has("exif") && Object.keys(given).length === 0) return undefined;
  return { unixMs: time?.unixMs, latDeg: latitude, lonDeg: longitude };
}

function describeTruth(file: string, { scene }: Sample): string {
  const { radiusM, altitudeM, focalPx, air, clouds, optics } = scene;
  const rows = {
    "altitude": formatLength(altitudeM),
    "focal length": `${focalPx.toFixed(1)} px`,
    "distortion": optics && `${formatPercent(cornerBarrel(scene), 2)} of barrel at a corner`,
    "aerosol": air && `optical depth ${air.aerosolDepth.toFixed(2)}`,
    "airglow": air?.airglow && `at ${formatLength(air.airglow.heightM)}`,
    "cloud": clouds && `${formatPercent(clouds.cover, 0)} cover at ${formatLength(clouds.heightM)}`,
  };
  const lines = Object.entries(rows).flatMap(([name, text]) => text ? `  ${name.padEnd(13)} ${text}` : []);
  return [`${file}: rendered with a true radius of ${formatLength(radiusM)}`, ...lines].join("\n");
}
