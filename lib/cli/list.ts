import { BODIES } from "../../data/bodies.ts";
import { SMOOTHING_METHODS } from "../limb/smooth.ts";
import { STAGES } from "../stages/registry.ts";
import { type Command, EXIT } from "./command.ts";
import { DEMOS } from "./demo.ts";
import { OPTION_FLAGS } from "./measure/options.ts";
import { print } from "./terminal.ts";

const WIDTH = 100;

const CHOICES = {
  Detectors: "detection-method",
  "Segmentation backends": "backend",
  Fits: "method",
  Losses: "loss-function",
  Minimisers: "minimizer",
  Presets: "minimizer-preset",
  "Uncertainty methods": "uncertainty",
};

export const command: Command = {
  usage: "",
  flags: {},
  run() {
    print("Demos (demo --planet)");
    for (const [name, { shows }] of Object.entries(DEMOS)) print(`  ${name.padEnd(8)} ${shows}`);
    printList("Bodies (--body; any other name is an airless sphere)", Object.keys(BODIES));
    for (const [title, flag] of Object.entries(CHOICES)) {
      printList(`${title} (--${flag})`, OPTION_FLAGS[flag].value!.split("|"));
    }
    printList("Smoothers (the smooth stage)", SMOOTHING_METHODS);
    printList("Stages of a pipeline", Object.keys(STAGES));
    return Promise.resolve(EXIT.measured);
  },
};

function printList(title: string, names: readonly string[]): void {
  const lines = names.join(", ").match(new RegExp(`\\S.{0,${WIDTH}}(?= |$)`, "g")) ?? [];
  print([`\n${title}`, ...lines].join("\n  "));
}
