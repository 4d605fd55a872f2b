run: (await import("../mod.ts")).main() /*
version: 1
description: Takes each photo's altitude from a flight's track, and fits one radius and one lens to them all.
params:
  photos: photos
  track: track.csv
  clock_offset: null
stages:
  - load: { path: "${photos}", flight_log: "${track}", clock_offset: "${clock_offset}" }
  - mask
  - detect
  - fit: { body: earth }
  - uncertainty
  - report: { overlay: "out/${photo.unique}.png" }
  - report: { csv: out/photos.csv }
  - joint
  - report: { html: out/flight.html, json: out/flight.json }
# */
