run: (await import("../mod.ts")).main() /*
version: 1
description: Maps one turn of the ISS, and lists when it stands over Greenwich that day.
params:
  tle: data:iss/iss_omm_2024-09_2025-03.json
  start: 2024-10-01T00:00:00Z
stages:
  - ground_track: { tle: "${tle}", start: "${start}", duration: 93 min }
  - write_places: { path: out/iss_track.geojson }
  - look_angles:
      tle: "${tle}"
      latitude: 51.4769 N
      longitude: 0.0005 W
      start: "${start}"
      duration: 24 h
      step: 30 s
      min_elevation: 10
      csv: out/iss_passes.csv
# */
