run: (await import("../mod.ts")).main() /*
version: 1
description: Lists the magnetic field, and its yearly change, along a balloon's track.
params:
  places: places/balloon_track.csv
  model: wmm
  time: 2025-06-21
stages:
  - read_places: { path: "${places}" }
  - magnetic_field: { model: "${model}", time: "${time}", height_column: altitude, rates: true }
  - write_places: { path: out/magnetic_field.csv }
# */
