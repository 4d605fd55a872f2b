run: (await import("../../mod.ts")).main() /*
version: 1
description: Do the intervals hold? Rendered scenes from 3 km to deep space, with imperfect facts and lenses.
params:
  each: 30
  seed: 0
  list: misses
  chance: null
  classes:
    - { name: light-aircraft, body: earth, atmosphere: auto }
    - { name: airliner-sea, body: earth, atmosphere: auto }
    - { name: airliner-cloud, body: earth, atmosphere: auto }
    - { name: balloon, body: earth, atmosphere: auto }
    - { name: orbit-day, body: earth, atmosphere: auto }
    - { name: orbit-night, body: earth, atmosphere: auto }
    - { name: high-orbit, body: earth, atmosphere: auto }
    - { name: earth-disc, body: earth, atmosphere: auto }
    - { name: airless-arc, body: sphere, atmosphere: none }
    - { name: disc, body: sphere, atmosphere: none }
    - { name: crescent, body: sphere, atmosphere: none }
    - { name: oblate-disc, body: saturn, atmosphere: none }
for_each:
  class: "${classes}"
  scene: { count: "${each}" }
stages:
  - sample: { class: "${class.name}", seed: "${seed}", index: "${scene}" }
  - render
  - detect
  - fit: { body: "${class.body}", atmosphere: "${class.atmosphere}" }
  - uncertainty
  - score
  - judge:
      title: Rendered scenes against their true radius
      list: "${list}"
      chance: "${chance}"
      checks:
        - { figure: count, at_least: 300 }
        - { figure: coverage95_percent, at_least: 92 }
        - { figure: coverage68_percent, at_least: 62 }
        # From the air most intervals are open, and real photos set their widths, so only these can be too wide.
        - { of: space, figure: coverage95_percent, at_most: 98, if_present: true }
        - { of: space, figure: coverage68_percent, at_most: 75, if_present: true }
        - { figure: ok_coverage95_percent, at_least: 90 }
        - { figure: ok_coverage68_percent }
        - { figure: gross_percent, at_most: 1 }
        # Refusing must not be a way to pass. But from an aircraft unconstrained is often the true answer, and from a
        # light one haze often leaves no horizon at all.
        - { figure: no_limb_percent, at_most: 10 }
        - { figure: ok_percent, at_least: 65 }
        - { of: space, figure: ok_percent, at_least: 90, if_present: true }
# */
