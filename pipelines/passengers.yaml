run: (await import("../mod.ts")).main() /*
version: 1
description: Pools sixteen real photos from window seats, nearly all from different flights, into one radius.
# Three have a GPS height. The others are taken to be at the usual height of a cruise.
for_each:
  photo:
    - { file: passengers/a67f6.jpg, altitude: null }
    - { file: passengers/f6671.jpg, altitude: null }
    - { file: passengers/e850a.jpg, altitude: null }
    - { file: passengers/79b6f.jpg, altitude: 10500+-1500 }
    - { file: passengers/a459c.jpg, altitude: 10500+-1500 }
    - { file: passengers/4070a.jpg, altitude: 10500+-1500 }
    - { file: passengers/555a1.jpg, altitude: 10500+-1500 }
    - { file: passengers/7a3d8.jpg, altitude: 10500+-1500 }
    - { file: passengers/3e337.jpg, altitude: 10500+-1500 }
    - { file: passengers/ed5ea.jpg, altitude: 10500+-1500 }
    - { file: passengers/0a3f7.jpg, altitude: 10500+-1500 }
    - { file: photos/airliner-14753328.jpg, altitude: 10500+-1500 }
    - { file: photos/airliner-17217951.jpg, altitude: 10500+-1500 }
    - { file: photos/airliner-29393135.jpg, altitude: 10500+-1500 }
    - { file: photos/airliner-33976726.jpg, altitude: 10500+-1500 }
    - { file: photos/airliner-dusk.jpg, altitude: 10500+-1500 }
stages:
  - load: { path: "data:${photo.file}", altitude: "${photo.altitude}" }
  - detect
  - fit
  - joint
  - report: { html: out/passengers.html }
# */
