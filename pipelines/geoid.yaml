run: (await import("../mod.ts")).main() /*
version: 1
description: Turns a balloon's heights above sea level into heights above the ellipsoid.
params:
  places: places/balloon_track.csv
stages:
  - read_places: { path: "${places}" }
  - geoid: { from_geoid: altitude }
  - write_places: { path: out/geoid.csv }
# */
