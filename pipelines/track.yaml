run: (await import("../mod.ts")).main() /*
version: 1
description: Reads a balloon's track as a spreadsheet saved it, adds grid references and distances, and thins it for a map.
params:
  track: places/balloon_track.csv
stages:
  - read_places: { path: "${track}", shape: line }
  - convert_places: { to: [mgrs, dms] }
  - measure_places
  - write_places: { path: out/track.csv }
  - distance_matrix: { csv: out/track_distances.csv }
  - simplify_places: { tolerance: 500 m }
  - write_places: { path: out/track.geojson }
# */
