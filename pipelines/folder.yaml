run: (await import("../mod.ts")).main() /*
version: 1
description: Measures every photo in a folder, draws each limb, and gathers one table.
params:
  photos: photos
  altitude: null
stages:
  - load: { path: "${photos}", recursive: true, altitude: "${altitude}" }
  - detect
  - fit: { body: earth }
  - uncertainty
  - report: { overlay: "out/${photo.unique}.png" }
  - report: { csv: out/results.csv }
# */
