run: (await import("../mod.ts")).main() /*
version: 1
description: Renders a world of known radius and measures it as it would a photo. Needs no network and no files.
params:
  radius: 1737.4 km
  body: unknown
stages:
  - simulate: { radius: "${radius}", altitude: 110 km +- 0.5%, focal_px: 1300 +- 0.5%, pitch: 8, roll: 12 }
  - detect: { method: auto }
  - smooth: { method: rolling-median, window: 5 }
  - fit: { body: "${body}" }
  - uncertainty: { method: auto }
  - report: { overlay: out/demo.png, json: out/demo.json }
# */
