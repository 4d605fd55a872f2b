import { deepEqual, equal, ok } from "node:assert/strict";
import { cameraClassOf, findSensor, sensorStatistics } from "../../lib/camera/mod.ts";
import { near } from "../support/assertions.ts";
import { shared, testNeeding } from "../support/prerequisites.ts";

Deno.test("a camera is found as EXIF spells it, and not taken for its namesake", () => {
  const cases = [
    ["NIKON CORPORATION", "NIKON D5", 35.9],
    ["NIKON CORPORATION", "NIKON D500", 23.5],
    ["NIKON CORPORATION", "NIKON Z 6_2", 35.9],
    ["Canon", "Canon EOS Rebel T7i", 22.3],
    ["Canon", "Canon PowerShot G7 X Mark II", 13.2],
    ["OLYMPUS IMAGING CORP.", "E-M10MarkII", 17.3],
    ["Panasonic", "DC-S5", 35.7],
    ["Panasonic", "DMC-S5", undefined],
    ["RaspberryPi", "RP_imx477", 6.287],
    ["Google", undefined, undefined],
  ];
  for (const [make, model, longMm] of cases) equal(findSensor({ make, model })?.longMm, longMm, model);
});

Deno.test("a phone's module is chosen by its focal length", () => {
  const equivalentMm = (focalLengthMm) => {
    const sensor = findSensor({ make: "samsung", model: "SM-S906E", focalLengthMm });
    return sensor && Math.round(43.27 * focalLengthMm / Math.hypot(sensor.longMm, sensor.shortMm));
  };
  deepEqual([2.2, 5.4, 7, 3.8].map(equivalentMm), [13, 23, 69, undefined]);
});

Deno.test("the class of an unlisted camera follows from its name or its optics", () => {
  equal(cameraClassOf({ make: "HONOR", model: "X" }), "phone");
  equal(cameraClassOf({ make: "GoPro", model: "MAX" }), "action");
  equal(cameraClassOf({ make: "NIKON", model: "COOLPIX Q1" }), "compact");
  equal(cameraClassOf({ make: "Acme", focalLengthMm: 4.5, fNumber: 1.8 }), "phone");
  equal(cameraClassOf({ make: "Acme" }), "unknown");
});

Deno.test("each class has the statistics of its sensors", () => {
  near(sensorStatistics("dslr").medianMm, 23.5, 1.5);
  const { minMm, medianMm, maxMm } = sensorStatistics("phone");
  ok(3 < minMm && minMm < medianMm && medianMm < maxMm && maxMm < 14);
  equal(sensorStatistics("unknown"), undefined);
});

testNeeding("shared", "the table agrees with openMVG's list of sensor widths, within its stated spreads", () => {
  const rows = Deno.readTextFileSync(shared("reference/camera/sensor_width_camera_database.txt")).trim().split("\n");
  const sigmas = rows.map((row) => row.split(";")).flatMap(([name, widthMm]) => {
    const sensor = findSensor({ model: name.replace(/cyber-?shot/i, "") });
    if (!sensor || sensor.focalLengthMm) return [];
    // That list gives a format's nominal width, which is good to about 1%.
    return [Math.abs(Math.log(sensor.longMm / widthMm)) / Math.hypot(sensor.relativeSigma, 0.01)];
  });
  const held = sigmas.filter((distance) => distance < 2).length;
  ok(sigmas.length > 1200 && held / sigmas.length > 0.95, `${held} of ${sigmas.length}`);
});
