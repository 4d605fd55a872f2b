import { deepEqual, throws } from "node:assert/strict";
import { checkOptions } from "../../lib/pipeline/options.ts";
import { fit } from "../../lib/stages/fit.ts";
import { constraintsOf, stepsOf } from "../../lib/stages/fit_options.ts";

const checked = (options) => checkOptions(fit, options);

Deno.test("options imply their method, and only the gradient field needs the photo", () => {
  const cases = [
    [{}, "cone"],
    [{ warm_start: false }, "cone"],
    [{ loss_function: "l1" }, "arc"],
    [{ fix: "roll=0" }, "arc"],
    [{ loss_function: "gradient_field" }, "gradient-field"],
    [{ multi_resolution: "4,2", minimizer_preset: "fast" }, "gradient-field"],
  ];
  for (const [options, method] of cases) {
    deepEqual(stepsOf(checked(options)).map((step) => step.method), [method]);
    deepEqual(fit.ignores(checked(options)), method === "gradient-field" ? [] : ["photo"]);
  }
});

Deno.test("a chain's steps take the options beside it as defaults", () => {
  const steps = stepsOf(checked({ minimizer: "shgo", chain: ["sagitta", { loss_function: "l1" }] }));
  deepEqual(steps.map(({ method, minimizer }) => [method, minimizer]), [["sagitta", "shgo"], ["arc", "shgo"]]);
});

Deno.test("constraints read the same from a flag and from YAML", () => {
  const expected = { free: ["focal_px"], fixed: { roll: -2 }, bounds: { radius: [1e6, 9e6] } };
  deepEqual(constraintsOf(checked({ free: "focal_px", fix: "roll=-2", bounds: "radius=1000km..9000km" })), expected);
  const asYaml = { free: ["focal_px"], fix: { roll: -2 }, bounds: { radius: ["1000 km", 9e6] } };
  deepEqual(constraintsOf(checked(asYaml)), expected);
});

Deno.test("a slip in an option names it and the remedy", () => {
  throws(() => checked({ free: "focal" }), /fit.free "focal" is not a parameter. Did you mean "focal_px"/);
  throws(() => checked({ fix: "roll" }), /Write NAME=VALUE/);
  throws(() => checked({ bounds: "radius=9km..1km" }), /lower limit first/);
  throws(() => checked({ chain: "sagita,arc" }), /Did you mean "sagitta"/);
  throws(() => checked({ chain: [{ minimiser: "shgo" }] }), /chain.0.minimiser is not an option/);
  throws(() => checked({ chain: [{ minimizer: "sgho" }] }), /fit.chain.*sgho/);
  throws(() => checked({ multi_resolution: "4,half" }), /not a list of reductions/);
});
