import { deepEqual, equal, ok } from "node:assert/strict";
import { earthLimbHeight } from "../../../lib/fit/errors/earth_limb.ts";
import { appearanceOf } from "../../../lib/limb/edge_appearance.ts";
import { srgbFromLinear } from "../../../lib/image/raster.ts";
import { near } from "../../support/assertions.ts";

/** The look of a profile given as a colour at each sample, ten samples to the edge's width. */
function edge(colourAt, widthRad) {
  const colours = Array.from({ length: 121 }, (_, i) => colourAt(i - 60));
  const profile = {
    stepRad: widthRad / 10,
    channels: [0, 1, 2].map((channel) => colours.map((colour) => colour[channel])),
  };
  return appearanceOf({ profile, edgeWidthPx: widthRad * 1000 }, 1000);
}

const step = (body, sky, widthRad) => edge((at) => at < 0 ? body : sky, widthRad);
const seen = (viewing) => earthLimbHeight({ rangeM: 2.3e6, isDoubtful: false, ...viewing });

Deno.test("the contour of unit optical depth is found in a haze, whatever the exposure", () => {
  for (const exposure of [0.2, 0.8]) {
    const glow = (depth) => srgbFromLinear(exposure * (1 - Math.exp(-depth)));
    const haze = edge((at) => [0.51, 1, 2.23].map((scale) => glow(scale * Math.exp((4 - at) / 8))), 0.003);
    const { heightM, outsideRad } = seen({ altitudeM: 4e5, edge: haze });
    equal(heightM.source, "Rayleigh haze");
    near(outsideRad / 0.0003, 4, 0.05);
  }
});

Deno.test("each kind of edge gets its own height", () => {
  const darkBlue = step([0.45, 0.55, 0.7], [0.7, 0.75, 0.8], 0.0005);
  const cases = [
    ["sea horizon", 0, { altitudeM: 2000, edge: darkBlue }],
    // Too much air for the sea to be so dark, and too rough for the sea.
    ["the sea or a layer of haze", 2000 * Math.tanh(1e4 / 8000), { altitudeM: 1e4, edge: darkBlue }],
    ["land or a cloud deck", 4000 * Math.tanh(2000 / 8000), { altitudeM: 2000, edge: darkBlue, isSmooth: false }],
    ["land or a cloud deck", 4000 * Math.tanh(1e4 / 8000), {
      altitudeM: 1e4,
      edge: step([0.9, 0.9, 0.9], [0.6, 0.7, 0.9], 0.0005),
    }],
    ["airglow", 98_000, {
      altitudeM: 4e5,
      exposureValue: -3,
      edge: step([0.3, 0.25, 0.08], [0.02, 0.02, 0.02], 0.003),
    }],
    ["overexposed haze", 26_000, { altitudeM: 4e5, edge: step([1, 1, 1], [0, 0, 0], 0.003) }],
  ];
  for (const [source, heightM, viewing] of cases) {
    equal(seen(viewing).heightM.source, source);
    near(seen(viewing).heightM.value, heightM, 1e-9);
  }
});

Deno.test("a horizon lost in haze may lie on either side of what was traced", () => {
  ok(seen({ altitudeM: 1e4, edge: step([0.9, 0.9, 0.9], [0.5, 0.6, 0.9], 0.03) }).outsideSigmaRad >= 0.03);
});

Deno.test("no edge's height or spread jumps as the camera climbs", () => {
  const glow = (depth) => srgbFromLinear(0.7 * (1 - Math.exp(-depth)));
  const edges = [
    edge((at) => [0.51, 1, 2.23].map((scale) => glow(scale * Math.exp((4 - at) / 8))), 0.01),
    step([0.45, 0.55, 0.7], [0.7, 0.75, 0.8], 0.0005),
    step([0.3, 0.25, 0.08], [0.02, 0.02, 0.02], 0.003),
  ];
  for (const edge of edges) {
    for (let altitudeM = 100; altitudeM < 5e5; altitudeM *= 1.01) {
      const [low, high] = [1, 1.01].map((by) => seen({ altitudeM: by * altitudeM, edge }).heightM);
      near(high.value, low.value, 0.03 * altitudeM, `height at ${altitudeM}`);
      near(high.sigma, low.sigma, 0.04 * altitudeM, `sigma at ${altitudeM}`);
    }
  }
});

Deno.test("a face, a sunset sky and a window's frame are not the Earth's limb, and its own glows are", () => {
  const skin = step([0.8, 0.6, 0.5], [0.03, 0.03, 0.03], 0.004), black = [0.02, 0.02, 0.02];
  const band = (widthRad) => edge((at) => at < 0 && at > -50 ? [0.6, 0.35, 0.1] : black, widthRad);
  const isRuledOut = (viewing) => Boolean(seen({ altitudeM: 4e5, ...viewing }).isRuledOut);
  ok(isRuledOut({ edge: skin }) && isRuledOut({ edge: skin, exposureValue: 2 }));
  ok(isRuledOut({ edge: band(0.05) }) && !isRuledOut({ edge: band(0.003) }));
  const frame = step([0.8, 0.8, 0.9], black, 0.0007);
  deepEqual([true, false].map((isDoubtful) => seen({ altitudeM: 1e4, edge: frame, isDoubtful }).isAirless), [
    true,
    undefined,
  ]);
});
