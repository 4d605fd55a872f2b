run: (await import("../mod.ts")).main() /*
version: 1
description: Renders a planet like the Earth from orbit and measures it as it would a photo. Needs no network and no files.
params:
  radius: 6371 km
  body: earth
stages:
  - simulate:
      radius: "${radius}"
      altitude: 550 km +- 0.3%
      focal_px: 1300 +- 0.3%
      width: 1400
      height: 900
      pitch: 9
      roll: 12
      air: day
      cloud_height: 2 km
      cloud_cover: 0.3
  - detect: { method: auto }
  - smooth: { method: rolling-median, window: 5 }
  - fit: { body: "${body}" }
  - uncertainty: { method: auto }
  - report: { overlay: out/demo.png, json: out/demo.json }
# */
