run: (await import("../mod.ts")).main() /*
version: 1
description: Measures the polygons of a GeoJSON file, and lists their corners on an equal-area map.
params:
  polygons: places/fields.geojson
stages:
  - read_places: { path: "${polygons}" }
  - measure_places
  - write_places: { path: out/areas.geojson }
  - project_places: { method: albers, origin: 52N 0E, parallels: [50, 55] }
  - write_places: { path: out/corners.csv }
# */
