import { equal, ok } from "node:assert/strict";
import { shared, testNeeding } from "../support/prerequisites.ts";
import { biruni } from "../support/processes.ts";

testNeeding(
  "shared",
  "the rolling shutter is a small part of the error of a real Moon through a long lens",
  async () => {
    const facts = "--body moon --pixel-scale 2.3 --distance 384000km --every 4s --json".split(" ");
    const { stdout } = await biruni(["measure", shared("clips/moon.mov"), ...facts]);
    for (const { status, budget } of stdout.trim().split("\n").map((line) => JSON.parse(line))) {
      equal(status, "ok");
      ok(budget.find(({ source }) => source === "rolling shutter").share < 0.2);
    }
  },
);
