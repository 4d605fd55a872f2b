run: (await import("../../mod.ts")).main() /*
version: 1
description: Rendered balloon flights from 24 to 36 km, with a swinging camera, a card in view and an unknown lens.
params:
  count: 20
  seed: 1000
  frames: 24
  width: 640
  chance: null
for_each:
  lens: [flight, fisheye-flight]
  flight: { count: "${count}" }
stages:
  - sample:
      class: "${lens}"
      seed: "${seed}"
      index: "${flight}"
      frame: "${frame}"
      frames: "${frames}"
      width: "${width}"
    for_each:
      frame: { count: "${frames}" }
  - render
  - mask:
    group_by: [lens, flight]
  - detect
  - fit: { body: earth }
  - joint:
    group_by: [lens, flight]
  - sample: { class: "${lens}", seed: "${seed}", index: "${flight}", width: "${width}" }
    id: truth
  - score: { tags: ["${lens}"], name: "flight ${flight}" }
  - judge:
      title: Joint fits of rendered balloon flights
      list: all
      chance: "${chance}"
      checks:
        - { figure: ok_percent, at_least: 90 }
        - { figure: coverage95_percent, at_least: 90 }
        - { figure: gross_percent, at_most: 2.5 }
        - { figure: median_error_percent, of: flight, at_most: 6 }
        - { figure: median_span, of: flight, at_most: 1.9 }
        - { figure: median_error_percent, of: fisheye-flight, at_most: 12 }
# */
