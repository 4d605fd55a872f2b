run: (await import("../../mod.ts")).main() /*
version: 1
description: Real photos with known facts, from the data set "photos". Their grades are model-labelled.
stages:
  - load:
      path: "data:photos/${photo.file}"
      altitude: "${photo.altitude}"
      distance: "${photo.distance}"
      focal_px: "${photo.focal_px}"
  - detect
  - fit: { body: "${photo.body}" }
  - uncertainty
  - score: { radius: "${photo.radius}", tags: "${photo.tags}" }
  - judge:
      title: Real photos against the accepted radius
      list: all
      # Converted from VICAR files, and published nowhere in this form. They count when a data folder holds them.
      may_be_absent:
        - data:photos/galileo_europa_disc.png
        - data:photos/galileo_ganymede_disc.png
        - data:photos/galileo_europa_limb.png
        - data:photos/cassini_enceladus_crescent.png
        - data:photos/voyager1_dione.png
      checks:
        - { of: clear, figure: ok_percent, at_least: 100 }
        - { of: clear, figure: misses, at_most: 0 }
        - { of: clear, figure: worst_error_percent, at_most: 5 }
        - { of: clear, figure: median_error_percent, at_most: 1.5 }
        - { of: galilean-disc, figure: worst_error_percent, at_most: 0.5, if_present: true }
        - { of: soft, figure: covered, at_least: 15 }
        - { of: soft, figure: limbs, at_least: 14 }
        - { of: orbit, figure: median_span, at_most: 1.6 }
        - { of: hostile, figure: misses, at_most: 0 }
        - { of: trace, figure: no_limb_percent, at_most: 0 }
        - { of: none, figure: ok_percent, at_most: 0 }
for_each:
  photo:
    - <<: &usual { body: earth, radius: 6371 km, altitude: null, distance: null, focal_px: null }
      file: ART002-E-15980.jpg
      tags: [clear]
      body: moon
      radius: 1737.4 km
      distance: 11855 km +- 28
      focal_px: 8054.6 +- 241.6
    - <<: *usual
      file: ART002-E-21111.jpg
      tags: [clear]
      body: moon
      radius: 1737.4 km
      distance: 8399 km +- 16.1
      focal_px: 21728.8 +- 651.9
    - <<: *usual
      file: ART002-E-23577.jpg
      tags: [clear]
      distance: 41770 km +- 78
      focal_px: 17839.7 +- 892
    - <<: *usual
      file: ART002-E-9166.jpg
      tags: [clear]
      distance: 203810 km +- 43.3
      focal_px: 62082.2 +- 1862.5
    - <<: *usual
      file: cassini_enceladus_crescent.png
      tags: [clear]
      body: enceladus
      radius: 252.1 km
      distance: 144190.6 km +- 200
      focal_px: 166925.4 +- 166.9
    - <<: *usual
      file: galileo_europa_disc.png
      tags: [clear, galilean-disc]
      body: europa
      radius: 1560.8 km
      distance: 678328 km +- 300
      focal_px: 98425.2 +- 196.9
    - <<: *usual
      file: galileo_europa_limb.png
      tags: [clear]
      body: europa
      radius: 1560.8 km
      distance: 83266.1 km +- 100
      focal_px: 49212.6 +- 98.4
    - <<: *usual
      file: galileo_ganymede_disc.png
      tags: [clear, galilean-disc]
      body: ganymede
      radius: 2631.2 km
      distance: 665796 km +- 300
      focal_px: 49212.6 +- 98.4
    - <<: *usual
      file: voyager1_dione.png
      tags: [clear]
      body: dione
      radius: 561.4 km
      distance: 162350.7 km +- 200
      focal_px: 127248.3 +- 381.7
    - <<: *usual
      file: airliner-14753328.jpg
      tags: [soft, airborne]
      altitude: 10.5 km +- 1.5
    - <<: *usual
      file: airliner-17217951.jpg
      tags: [soft, airborne]
      altitude: 10.5 km +- 1.5
    - <<: *usual
      file: airliner-29393135.jpg
      tags: [soft, airborne]
      altitude: 10.5 km +- 1.5
    - <<: *usual
      file: airliner-33976726.jpg
      tags: [soft, airborne]
      altitude: 10.5 km +- 1.5
    - <<: *usual
      file: ART002-E-25461.jpg
      tags: [soft, orbit]
      altitude: 691.3 km +- 77.6
      focal_px: 981.2 +- 49.1
    - <<: *usual
      file: beesat4_2022-07-19.jpg
      tags: [soft, orbit]
      altitude: 481.5 km +- 8
      focal_px: 3973.4 +- 158.9
    - <<: *usual
      file: beesat9_2022-02-15.jpg
      tags: [soft, orbit]
      altitude: 539.8 km +- 2
      focal_px: 2967.4 +- 118.7
    - <<: *usual
      file: bowman_picam_00666.jpg
      tags: [soft, airborne]
      altitude: 21 km +- 3
      focal_px: 1269 +- 38.1
    - <<: *usual
      file: ISS030-E-130515.jpg
      tags: [soft, orbit]
      altitude: 410 km +- 5
      focal_px: 2837.3 +- 70.9
    - <<: *usual
      file: ISS030-E-227588.jpg
      tags: [soft, orbit]
      altitude: 396.3 km +- 3
      focal_px: 497.8 +- 12.4
    - <<: *usual
      file: ISS053-E-148796.jpg
      tags: [soft, orbit]
      altitude: 403.2 km +- 4
      focal_px: 426.7 +- 10.7
    - <<: *usual
      file: iss064e002941.jpg
      tags: [soft, orbit]
      altitude: 422 km +- 10
    - <<: *usual
      file: ISS072-E-262468.jpg
      tags: [soft, orbit]
      altitude: 421.7 km +- 1.5
      focal_px: 427.9 +- 10.7
    - <<: *usual
      file: pluto-new-horizons.jpg
      tags: [soft, probe]
      body: pluto
      radius: 1188.3 km
      altitude: 18000 km +- 1000
      focal_px: 25288 +- 4%
    - <<: *usual
      file: saturn-cassini-narrow.jpg
      tags: [soft, probe]
      body: saturn
      radius: 58232 km
      altitude: 1200000 km +- 60000
      focal_px: 166953 +- 1%
    - <<: *usual
      file: saturn-cassini-wide.jpg
      tags: [soft, probe]
      body: saturn
      radius: 58232 km
      altitude: 805000 km +- 30000
      focal_px: 16731 +- 1%
    - <<: *usual
      file: ISS029-E-8492.jpg
      tags: [hostile]
      altitude: 399.2 km +- 1
      focal_px: 2280.8 +- 34.2
    - <<: *usual
      file: ISS030-E-102170_dc.jpg
      tags: [hostile]
      altitude: 397.9 km +- 1
      focal_px: 6056.4 +- 30.3
    - <<: *usual
      file: airliner-dusk.jpg
      tags: [trace]
      altitude: 10.5 km +- 1.5
    - <<: *usual
      file: bowman_canon_0458.jpg
      tags: [trace]
      altitude: 25 km +- 8
      focal_px: 2630.6 +- 78.9
    - <<: *usual
      file: iss-daylight-2020.jpg
      tags: [trace]
      altitude: 418 km +- 10
    - <<: *usual
      file: field_treeline_gps.jpg
      tags: [none]
      altitude: 2 m +- 1
    - <<: *usual
      file: iss_night_nadir.jpg
      tags: [none]
      altitude: 420 km +- 10
      focal_px: 1500 +- 20%
    - <<: *usual
      file: pasture.jpg
      tags: [none]
      altitude: 2 m +- 1
      focal_px: 3578 +- 3%
    - <<: *usual
      file: ship_sea_horizon.tiff
      tags: [none]
      altitude: 15 m +- 8
      focal_px: 1453 +- 1%
# */
