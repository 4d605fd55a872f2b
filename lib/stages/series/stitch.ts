import { z } from "../../deps/zod.ts";
import { framesOf } from "../../fit/estimator/frame.ts";
import type { Fit } from "../../fit/fit.ts";
import { distinctPhotos } from "../../fit/series/distinct_photos.ts";
import { withSweeps } from "../../fit/series/sweeps.ts";
import { type Panorama, panoramaOf } from "../../fit/sweep/panorama.ts";
import type { Found } from "../../fit/sweep/search.ts";
import { type Sweep, turnRadOf } from "../../fit/sweep/sweep.ts";
import type { Raster } from "../../image/raster.ts";
import { defineStage, defineType, type StageContext } from "../../pipeline/stage.ts";
import { type Step, step } from "../../pipeline/step.ts";
import { FIT } from "../types.ts";
import { framesOfSection, type Section, SWEEPS } from "./sweep.ts";

/** A report shows the horizons of so many sweeps: those that turn furthest. */
const MOST_SHOWN = 3;
/** A frame fills a sixth of the picture or more, which is 2,400 pixels wide. */
const FRAME_SIDE_PX = 1280;

/** Paints the stitched horizons of a joint fit. Planning puts it before `flight_report`. */
export const stitch = defineStage({
  name: "stitch",
  module: import.meta.url,
  inputs: { fits: { gathers: FIT }, sweeps: { gathers: SWEEPS } },
  output: defineType<readonly Panorama[]>("Panoramas", { stored: false }),
  options: z.strictObject({ sections: z.custom<readonly Section[]>(), paths: z.array(z.string()) }),
  unrecorded: ["sections", "paths"],
  isPlanned: true,
  mayRead: ({ sections, paths }) => [...new Set([...sections.map(({ name }) => name), ...paths])],
  async run({ fits, sweeps }, { sections }, context) {
    const all = withSweeps(framesOf(distinctPhotos(fits).distinct), sweeps.flat()).sweeps.flatMap(({ horizon }) =>
      horizon ?? []
    );
    const widest = all.toSorted((a, b) => turnRadOf(b.sweep) - turnRadOf(a.sweep)).slice(0, MOST_SHOWN);
    const panoramas: Panorama[] = [];
    for (const horizon of all.filter((one) => widest.includes(one))) {
      panoramas.push(await panoramaOf(horizon, picturesOf(horizon.sweep, sections, context)));
    }
    return panoramas;
  },
});

/** A `flight_report` step, fed by the stitched horizons of its joint fit, if that was searched for sweeps. */
export function withStitchStep(report: Step): Step {
  const { fits, sweeps } = (report.inputs.measurement as Step).inputs as {
    fits: Step<Fit>[];
    sweeps?: Step<readonly Found[]>[];
  };
  if (!sweeps) return report;
  const searched = sweeps.map(({ options }) => options as { section?: Section; paths?: string[] });
  const options = {
    sections: searched.flatMap(({ section }) => section ?? []),
    paths: searched.flatMap(({ paths }) => paths ?? []),
  };
  return {
    ...report,
    inputs: { ...report.inputs, panoramas: step(stitch, { fits, sweeps }, { options, item: report.item }) },
  };
}

async function* picturesOf(
  { frames }: Sweep,
  sections: readonly Section[],
  context: StageContext,
): AsyncGenerator<[number, Raster]> {
  const section = sections.find(({ name, timesS }) =>
    name === frames[0].name && frames.every(({ timeS }) => timesS.includes(timeS!))
  );
  if (section) {
    const numbers = frames.map(({ timeS }) => section.timesS.indexOf(timeS!));
    let index = 0;
    for await (const raster of framesOfSection(section, numbers, { longSidePx: FRAME_SIDE_PX, context })) {
      yield [index++, raster];
    }
    return;
  }
  const { openFrame } = await import("../../camera/open_photo.ts");
  for (const [index, { name }] of frames.entries()) {
    yield [index, (await openFrame(await context.read(name), name)).raster];
  }
}
