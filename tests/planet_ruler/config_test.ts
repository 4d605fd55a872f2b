import { deepEqual, equal, match, throws } from "node:assert/strict";
import { withConfig } from "../../lib/planet_ruler/config_options.ts";
import { parseConfig } from "../../lib/planet_ruler/mod.ts";
import { parseQuantity } from "../../mod.ts";
import { near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";

const CONFIG = `free_parameters: [r, h]
init_parameter_values:
  r: 7_000_000
  h: 1e4
  f: 0.018
  w: 0.036
parameter_limits: { r: [6e6, 8e6], h: [9400, 10600], f: [0.01, 0.02], w: [0.03, 0.04], theta_x: [0, 1] }
`;

Deno.test("a config gives the altitude and the field, with spreads from the limits of what is free", async () => {
  const config = parseConfig(CONFIG, "c.yaml"), options = await withConfig({}, config);
  deepEqual(Object.keys(options), ["altitude", "field_of_view"]);
  near(parseQuantity(options.altitude, "length").sigma, 1200 / Math.sqrt(12), 1);
  near(parseQuantity(options.field_of_view, "angle").value, 90, 1e-9);
  match(config.warnings.join("\n"), /theta_x span less than π.*\n.*r span a factor of only 1\.3/);
});

Deno.test("flags go before a config", async () => {
  const config = parseConfig(CONFIG, "c.yaml");
  deepEqual(await withConfig({ distance: 7e6, focal_px: 900 }, config), { distance: 7e6, focal_px: 900 });
  const longer = await withConfig({ altitude: 5, focal_length: 36 }, config);
  equal(longer.altitude, 5);
  near(parseQuantity(longer.field_of_view, "angle").value, 53.1301, 1e-4);
});

Deno.test("a config is refused where Planet Ruler refuses it, with the line", () => {
  const cases = [
    [
      CONFIG.replace("h: 1e4", "h: 9000"),
      /c\.yaml:4:3: the initial value of h \(9000\) is below its lower limit \(9400\)/,
    ],
    [CONFIG.replace("7_000_000", "9e6"), /c\.yaml:3:3: .* above its upper limit/],
    [CONFIG.replace("f: [0.01, 0.02], ", ""), /of f \(0\.018\) has no limits/],
    [CONFIG.replace("1e4", "high"), /init_parameter_values\.h cannot be "high"/],
    ["stages: []", /init_parameter_values is missing/],
  ];
  for (const [text, message] of cases) throws(() => parseConfig(text, "c.yaml"), message);
});

testNeeding("shared", "Planet Ruler's own configs are read", () => {
  const altitudes = {
    earth_iss_1: 418e3,
    "pluto-new-horizons": 18e6,
    "saturn-cassini-1": 1.2e9,
    "saturn-cassini-2": 8.05e8,
  };
  for (const [name, altitudeM] of Object.entries(altitudes)) {
    const text = Deno.readTextFileSync(shared(`reference/planet-ruler/configs/${name}.yaml`));
    equal(parseConfig(text, `${name}.yaml`).settings.h.value, altitudeM);
  }
});
