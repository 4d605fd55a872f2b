run: (await import("../../mod.ts")).main() /*
version: 1
description: Twelve airliner frames with a sharp sea horizon and one unknown distortion, fitted jointly.
params:
  count: 3
  seed: 0
  frames: 12
  limb_height: 0+-180
for_each:
  series: { count: "${count}" }
stages:
  - sample: { class: series, seed: "${seed}", index: "${series}", frame: "${frame}", width: 1600 }
    for_each:
      frame: { count: "${frames}" }
  - render
  - detect
  # The air is too clear to be taken for the sea's from so high, so the limb's height is given. No window is rendered.
  - fit: { body: earth, through: none, limb_height: "${limb_height}" }
  - joint: { seed: "${series}" }
  - sample: { class: series, seed: "${seed}", index: "${series}", width: 1600 }
    id: truth
  - score: { tags: [series], name: "series ${series}" }
  - judge:
      title: Joint fits of rendered airliner frames
      list: all
      checks:
        - { figure: ok_percent, at_least: 100 }
        - { figure: worst_error_percent, at_most: 3 }
        - { figure: worst_barrel_error_percent, at_most: 0.5 }
        - { figure: covered }
# */
