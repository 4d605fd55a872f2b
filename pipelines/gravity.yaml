run: (await import("../mod.ts")).main() /*
version: 1
description: Lists gravity and its anomaly along a balloon's track. It fetches EGM96; the model wgs84 needs no file.
params:
  places: places/balloon_track.csv
  model: egm96
stages:
  - read_places: { path: "${places}" }
  - gravity: { model: "${model}", height_column: altitude, quantities: [field, anomaly] }
  - write_places: { path: out/gravity.csv }
# */
