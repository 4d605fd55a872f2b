import { BODIES } from "../../data/bodies.ts";
import type { FactName, Field } from "./protocol.ts";

const WHAT = "What is in the photo", WHERE = "Where the camera was", WHEN = "When", CAMERA = "The camera";
const BODY_CHOICES = Object.keys(BODIES).map((name) => [name, name[0].toUpperCase() + name.slice(1)] as const);

/** The form of facts, in order. Advice that names a flag of the command leads to the field of the same name. */
export const FIELDS: readonly Field[] = [
  {
    group: WHAT,
    name: "body",
    label: "Planet or moon",
    choices: [["", "Not said yet"], ...BODY_CHOICES, ["unknown", "Another one"]],
  },
  { group: WHAT, name: "atmosphere", label: "Air", choices: [["", "As it has"], ["none", "Leave it out"]] },
  { group: WHAT, name: "limb_height", label: "Height of the haze or cloud", hint: "With its unit, like 2 km ± 1" },
  {
    group: WHAT,
    name: "vertical",
    label: "Sun or Moon as a level",
    choices: [["", "Use them"], ["none", "Ignore them"]],
  },

  { group: WHERE, name: "altitude", label: "Height" },
  { group: WHERE, name: "distance", label: "Distance to its centre", hint: "With its unit, like 384,400 km" },
  { group: WHERE, name: "latitude", label: "Latitude", hint: "Like 51.5 N" },
  { group: WHERE, name: "longitude", label: "Longitude", hint: "Like 2.6 W" },
  { group: WHERE, name: "flight_log", label: "Flight log", isFile: true },
  {
    group: WHERE,
    name: "flight_log_unit",
    label: "Unit of the log",
    choices: [["", "As it says"], ["m", "Metres"], ["ft", "Feet"]],
  },
  { group: WHERE, name: "tle", label: "Orbit file", isFile: true },
  { group: WHERE, name: "satellite", label: "Satellite", hint: "Its name, if the file has several" },

  { group: WHEN, name: "time", label: "Date and time", hint: "Like 2025-03-09 21:05 +01:00", isOfMoment: true },
  { group: WHEN, name: "clock_offset", label: "Camera's clock was slow by", hint: "Like 90 s, or -1 h if it was fast" },
  { group: WHEN, name: "clock_error", label: "Doubt about the time", hint: "Like 10 s" },

  { group: CAMERA, name: "field_of_view", label: "Width of the view", hint: "In degrees, side to side, like 68 ± 5" },
  { group: CAMERA, name: "focal_35mm", label: "35 mm equivalent focal length", hint: "In mm, like 26 or 120" },
  { group: CAMERA, name: "focal_length", label: "Focal length in mm" },
  { group: CAMERA, name: "sensor_width", label: "Sensor width in mm" },
  { group: CAMERA, name: "focal_px", label: "Focal length in pixels" },
  {
    group: CAMERA,
    name: "lens",
    label: "Lens",
    choices: [
      ["", "As the photo says"],
      ["phone", "Phone"],
      ["compact", "Compact camera"],
      ["action", "Action camera"],
      ["fisheye", "Fisheye"],
      ["telescope", "Telescope"],
      ["corrected", "Already corrected"],
      ["ideal", "Perfect pinhole"],
    ],
  },
  {
    group: CAMERA,
    name: "through",
    label: "Looking through",
    choices: [["", "Judge by the height"], ["window", "A window"], ["cover", "A clear cover"], ["none", "Nothing"]],
  },
  { group: CAMERA, name: "pitch", label: "Tilt above level", hint: "In degrees, like -2.5 ± 0.1", isOfMoment: true },
  { group: CAMERA, name: "calibration", label: "Calibration", isFile: true },
];

/** The facts that the page may send. */
export const FACT_NAMES: readonly FactName[] = [
  ...FIELDS.filter(({ isFile }) => !isFile).map(({ name }) => name as FactName),
  // These are marked on the photo.
  "sun",
  "moon",
];
