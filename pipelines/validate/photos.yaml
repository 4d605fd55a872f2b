run: (await import("../../mod.ts")).main() /*
version: 1
description: Real photos with known facts, from the data set "photos". Their grades are model-labelled.
# A photo's tags are its grade and its kind. Its horizon is given by points, as shares of the upright width and height,
# which are model-labelled and good to 0.03. The scripts that fit the detector and the errors read them from this file.
params:
  # For a quick run, pass --set alterations=[nothing].
  alterations: [nothing, mirror, encoding, size]
matrix:
  alteration: "${alterations}"
stages:
  - load:
      path: "data:${photo.file}"
      altitude: "${photo.altitude}"
      distance: "${photo.distance}"
      focal_px: "${photo.focal_px}"
      field_of_view: "${photo.field_of_view}"
      camera: "${photo.camera}"
  - alter: { by: "${alteration}" }
  - detect: { body: "${photo.body}" }
  - fit: { body: "${photo.body}" }
  - uncertainty
  - score: { radius: "${photo.radius}", tags: "${photo.tags}", horizon: "${photo.horizon}", altered: "${alteration}" }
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
        - { of: clear, figure: worst_error_percent, at_most: 6 }
        - { of: spacecraft, figure: worst_error_percent, at_most: 5 }
        - { of: spacecraft, figure: median_error_percent, at_most: 1.5 }
        - { of: galilean-disc, figure: worst_error_percent, at_most: 0.5, if_present: true }
        - { of: soft, figure: misses, at_most: 1 }
        - { of: soft, figure: no_limb_percent, at_most: 20 }
        - { of: orbit, figure: median_span, at_most: 1.6 }
        - { of: flat, figure: ok_percent, at_most: 0 }
        - { of: flat, figure: misses, at_most: 0 }
        - { of: flat, figure: no_limb_percent, at_most: 20 }
        - { of: hostile, figure: misses, at_most: 0 }
        - { of: trace, figure: no_limb_percent, at_most: 0 }
        - { of: none, figure: ok_percent, at_most: 0 }
        - { of: none, figure: misses, at_most: 0 }
        - { of: no-planet, figure: ever_ok, at_most: 0 }
        - { figure: miss_percent, at_most: 6 }
        - { of: passenger, figure: on_horizon, at_least: 9 }
        - { of: passenger, figure: off_horizon, at_most: 1 }
        # Too wide fails, as too narrow does.
        - { of: aircraft, figure: dip_error_sigmas, at_least: 0.7, at_most: 1.3 }
        - { of: earth-or-none, figure: unstable_percent, at_most: 4 }
for_each:
  photo:
    - <<: &usual {
        body: earth,
        radius: 6371 km,
        altitude: null,
        distance: null,
        focal_px: null,
        field_of_view: null,
        camera: null,
        horizon: null,
      }
      file: photos/ART002-E-15980.jpg
      tags: [clear, spacecraft]
      body: moon
      radius: 1737.4 km
      distance: 11855 km +- 28
      focal_px: 8054.6 +- 241.6
    - <<: *usual
      file: photos/ART002-E-21111.jpg
      tags: [clear, spacecraft]
      body: moon
      radius: 1737.4 km
      distance: 8399 km +- 16.1
      focal_px: 21728.8 +- 651.9
    - <<: *usual
      file: photos/ART002-E-23577.jpg
      tags: [clear, spacecraft]
      distance: 41770 km +- 78
      focal_px: 17839.7 +- 892
    - <<: *usual
      file: photos/ART002-E-9166.jpg
      tags: [clear, spacecraft]
      distance: 203810 km +- 43.3
      focal_px: 62082.2 +- 1862.5
    - <<: *usual
      file: photos/cassini_enceladus_crescent.png
      tags: [clear, spacecraft]
      body: enceladus
      radius: 252.1 km
      distance: 144190.6 km +- 200
      focal_px: 166925.4 +- 166.9
    - <<: *usual
      file: photos/galileo_europa_disc.png
      tags: [clear, spacecraft, galilean-disc]
      body: europa
      radius: 1560.8 km
      distance: 678328 km +- 300
      focal_px: 98425.2 +- 196.9
    - <<: *usual
      file: photos/galileo_europa_limb.png
      tags: [clear, spacecraft]
      body: europa
      radius: 1560.8 km
      distance: 83266.1 km +- 100
      focal_px: 49212.6 +- 98.4
    - <<: *usual
      file: photos/galileo_ganymede_disc.png
      tags: [clear, spacecraft, galilean-disc]
      body: ganymede
      radius: 2631.2 km
      distance: 665796 km +- 300
      focal_px: 49212.6 +- 98.4
    - <<: *usual
      file: photos/voyager1_dione.png
      tags: [clear, spacecraft]
      body: dione
      radius: 561.4 km
      distance: 162350.7 km +- 200
      focal_px: 127248.3 +- 381.7
    - <<: *usual
      file: photos/airliner-14753328.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.05, 0.505], [0.9, 0.5]]
      altitude: 10.5 km +- 1.5
    - <<: *usual
      file: photos/airliner-17217951.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.853], [0.7, 0.857]]
      altitude: 10.5 km +- 1.5
    - <<: *usual
      file: photos/airliner-29393135.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.55], [0.9, 0.575]]
      altitude: 10.5 km +- 1.5
    - <<: *usual
      file: photos/airliner-33976726.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.6, 0.445], [0.95, 0.45]]
      altitude: 10.5 km +- 1.5
    - <<: *usual
      file: photos/ART002-E-25461.jpg
      tags: [soft, orbit, earth-or-none]
      altitude: 691.3 km +- 77.6
      focal_px: 981.2 +- 49.1
    - <<: *usual
      file: photos/beesat4_2022-07-19.jpg
      tags: [soft, orbit, earth-or-none]
      altitude: 481.5 km +- 8
      focal_px: 3973.4 +- 158.9
    - <<: *usual
      file: photos/beesat9_2022-02-15.jpg
      tags: [soft, orbit, earth-or-none]
      altitude: 539.8 km +- 2
      focal_px: 2967.4 +- 118.7
    - <<: *usual
      file: photos/bowman_picam_00666.jpg
      tags: [soft, balloon, earth-or-none]
      horizon: [[0.1, 0.535], [0.9, 0.25]]
      altitude: 21 km +- 3
      focal_px: 1269 +- 38.1
    - <<: *usual
      file: photos/ISS030-E-130515.jpg
      tags: [soft, orbit, earth-or-none]
      altitude: 410 km +- 5
      focal_px: 2837.3 +- 70.9
    - <<: *usual
      file: photos/ISS030-E-227588.jpg
      tags: [soft, orbit, earth-or-none]
      altitude: 396.3 km +- 3
      focal_px: 497.8 +- 12.4
    - <<: *usual
      file: photos/ISS053-E-148796.jpg
      tags: [soft, orbit, earth-or-none]
      altitude: 403.2 km +- 4
      focal_px: 426.7 +- 10.7
    - <<: *usual
      file: photos/iss064e002941.jpg
      tags: [soft, orbit, earth-or-none]
      altitude: 422 km +- 10
    - <<: *usual
      file: photos/ISS072-E-262468.jpg
      tags: [soft, orbit, earth-or-none]
      altitude: 421.7 km +- 1.5
      focal_px: 427.9 +- 10.7
    - <<: *usual
      file: photos/pluto-new-horizons.jpg
      tags: [soft, probe]
      body: pluto
      radius: 1188.3 km
      altitude: 18000 km +- 1000
      focal_px: 25288 +- 4%
    - <<: *usual
      file: photos/saturn-cassini-narrow.jpg
      tags: [soft, probe]
      body: saturn
      radius: 58232 km
      altitude: 1200000 km +- 60000
      focal_px: 166953 +- 1%
    - <<: *usual
      file: photos/saturn-cassini-wide.jpg
      tags: [soft, probe]
      body: saturn
      radius: 58232 km
      altitude: 805000 km +- 30000
      focal_px: 16731 +- 1%
    - <<: *usual
      file: photos/ISS029-E-8492.jpg
      tags: [hostile, earth-or-none]
      altitude: 399.2 km +- 1
      focal_px: 2280.8 +- 34.2
    - <<: *usual
      file: photos/ISS030-E-102170_dc.jpg
      tags: [hostile, earth-or-none]
      altitude: 397.9 km +- 1
      focal_px: 6056.4 +- 30.3
    - <<: *usual
      file: photos/airliner-dusk.jpg
      tags: [trace, aircraft, earth-or-none]
      horizon: [[0.1, 0.367], [0.55, 0.365]]
      altitude: 10.5 km +- 1.5
    - <<: *usual
      file: photos/bowman_canon_0458.jpg
      tags: [trace, balloon, earth-or-none]
      horizon: [[0.1, 0.76], [0.9, 0.26]]
      altitude: 25 km +- 8
      focal_px: 2630.6 +- 78.9
    - <<: *usual
      file: photos/iss-daylight-2020.jpg
      tags: [trace, orbit, earth-or-none]
      altitude: 418 km +- 10
    - <<: *usual
      file: photos/field_treeline_gps.jpg
      tags: [none, earth-or-none]
      horizon: [[0.55, 0.6], [0.9, 0.585]]
      altitude: 2 m +- 1
    - <<: *usual
      file: photos/iss_night_nadir.jpg
      tags: [none, earth-or-none]
      altitude: 420 km +- 10
      focal_px: 1500 +- 20%
    - <<: *usual
      file: photos/pasture.jpg
      tags: [none, earth-or-none]
      horizon: [[0.1, 0.648], [0.9, 0.648]]
      altitude: 2 m +- 1
      focal_px: 3578 +- 3%
    - <<: *usual
      file: photos/ship_sea_horizon.tiff
      tags: [none, earth-or-none]
      horizon: [[0.1, 0.153], [0.9, 0.145]]
      altitude: 15 m +- 8
      focal_px: 1453 +- 1%
    - <<: *usual
      file: passengers/79b6f.jpg
      tags: [soft, aircraft, passenger, earth-or-none]
      horizon: [[0.25, 0.615], [0.8, 0.605]]
      altitude: 10500+-1500
    - <<: *usual
      file: passengers/a459c.jpg
      tags: [soft, aircraft, passenger, earth-or-none]
      horizon: [[0.55, 0.52]]
      altitude: 10500+-1500
    - <<: *usual
      file: passengers/4070a.jpg
      tags: [soft, aircraft, passenger, earth-or-none]
      horizon: [[0.12, 0.385], [0.7, 0.42]]
      altitude: 10500+-1500
    - <<: *usual
      file: passengers/555a1.jpg
      tags: [soft, aircraft, passenger, earth-or-none]
      horizon: [[0.65, 0.693], [0.1, 0.705]]
      altitude: 10500+-1500
    - <<: *usual
      file: passengers/7a3d8.jpg
      tags: [soft, aircraft, passenger, earth-or-none]
      horizon: [[0.4, 0.378], [0.1, 0.385]]
      altitude: 10500+-1500
    - <<: *usual
      file: passengers/3e337.jpg
      tags: [soft, aircraft, passenger, earth-or-none]
      horizon: [[0.5, 0.13], [0.15, 0.135]]
      altitude: 10500+-1500
    - <<: *usual
      file: passengers/a67f6.jpg
      tags: [soft, aircraft, passenger, earth-or-none]
      horizon: [[0.5, 0.085], [0.1, 0.1]]
    - <<: *usual
      file: passengers/f6671.jpg
      tags: [soft, aircraft, passenger, earth-or-none]
      horizon: [[0.4, 0.098], [0.1, 0.11]]
    - <<: *usual
      file: passengers/ed5ea.jpg
      tags: [soft, aircraft, passenger, earth-or-none]
      horizon: [[0.75, 0.575], [0.3, 0.59]]
      altitude: 10500+-1500
    - <<: *usual
      file: passengers/e850a.jpg
      tags: [soft, aircraft, passenger, earth-or-none]
      horizon: [[0.83, 0.368], [0.05, 0.315]]
    - <<: *usual
      file: passengers/0a3f7.jpg
      tags: [soft, aircraft, passenger, earth-or-none]
      horizon: hidden
      altitude: 10500+-1500
    - <<: *usual
      file: field/aircraft/air_5944e.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.415], [0.9, 0.412]]
    - <<: *usual
      file: field/aircraft/air_a8b37.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.55, 0.265], [0.9, 0.24]]
    - <<: *usual
      file: field/aircraft/air_b8305.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.602], [0.9, 0.607]]
    - <<: *usual
      file: field/aircraft/air_e7701.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.765], [0.9, 0.77]]
    - <<: *usual
      file: field/aircraft/air_3f952.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.255], [0.95, 0.255]]
    - <<: *usual
      file: field/aircraft/air_fd802.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.4], [0.9, 0.405]]
    - <<: *usual
      file: field/aircraft/air_f7f1e.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.32], [0.9, 0.32]]
    - <<: *usual
      file: field/aircraft/air_5fc8a.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.05, 0.427], [0.6, 0.44]]
    - <<: *usual
      file: field/aircraft/air_82246.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.3], [0.9, 0.255]]
    - <<: *usual
      file: field/aircraft/air_90449.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.255], [0.9, 0.285]]
    - <<: *usual
      file: field/aircraft/air_a4ea5.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.22], [0.9, 0.23]]
    - <<: *usual
      file: field/aircraft/air_ad54b.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.24], [0.9, 0.235]]
    - <<: *usual
      file: field/aircraft/air_c948d.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.425], [0.9, 0.44]]
    - <<: *usual
      file: field/aircraft/win_353e7.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.445], [0.9, 0.43]]
      altitude: 10500+-1500
    - <<: *usual
      file: field/aircraft/win_37e6f.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.15, 0.375], [0.85, 0.395]]
      altitude: 10500+-1500
    - <<: *usual
      file: field/aircraft/win_2e81a.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.54], [0.9, 0.53]]
      altitude: 13500+-1500
    - <<: *usual
      file: field/aircraft/win_fea9f.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.05, 0.472], [0.9, 0.52]]
      altitude: 13500+-1500
    - <<: *usual
      file: field/aircraft/win_dbb96.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.443], [0.9, 0.405]]
      altitude: 10500+-1500
    - <<: *usual
      file: field/aircraft/win_35f47.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.15, 0.41], [0.85, 0.408]]
      altitude: 13500+-1500
    - <<: *usual
      file: field/aircraft/top_3bcce.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.607], [0.9, 0.59]]
    - <<: *usual
      file: field/aircraft/top_f508e.jpg
      tags: [soft, aircraft, earth-or-none]
      horizon: [[0.1, 0.447], [0.6, 0.445]]
    - <<: *usual
      file: field/sea/sea_14cf3.jpg
      tags: [flat, sea, earth-or-none]
      horizon: [[0.1, 0.285], [0.9, 0.287]]
      altitude: 10+-5
    - <<: *usual
      file: field/sea/sea_f2d17.jpg
      tags: [flat, sea, earth-or-none]
      horizon: [[0.1, 0.822], [0.55, 0.822]]
    - <<: *usual
      file: field/sea/sea_7c0ea.jpg
      tags: [flat, sea, earth-or-none]
      horizon: [[0.1, 0.25], [0.9, 0.257]]
    - <<: *usual
      file: field/sea/sea_a6bcf.jpg
      tags: [flat, sea, earth-or-none]
      horizon: [[0.1, 0.31], [0.9, 0.317]]
    - <<: *usual
      file: field/sea/sea_16ddb.jpg
      tags: [flat, sea, earth-or-none]
      horizon: [[0.1, 0.693], [0.9, 0.693]]
    - <<: *usual
      file: field/sea/sea_5f90d.jpg
      tags: [flat, sea, earth-or-none]
      horizon: [[0.1, 0.592], [0.9, 0.592]]
    - <<: *usual
      file: field/sea/sea_2382f.jpg
      tags: [flat, sea, earth-or-none]
      horizon: [[0.1, 0.56], [0.9, 0.568]]
    - <<: *usual
      file: field/sea/sea_207e1.jpg
      tags: [flat, sea, earth-or-none]
      horizon: [[0.1, 0.45], [0.9, 0.463]]
      altitude: 10+-5
    - <<: *usual
      file: field/sea/sea_31b72.heic
      tags: [flat, sea, earth-or-none]
      horizon: [[0.1, 0.65], [0.9, 0.647]]
    - <<: *usual
      file: field/sea/sea_46b8c.jpg
      tags: [flat, sea, earth-or-none]
      horizon: [[0.1, 0.345], [0.9, 0.435]]
      altitude: 10+-5
    - <<: *usual
      file: field/sea/dji_1b00b.jpg
      tags: [flat, sea, earth-or-none]
      horizon: [[0.1, 0.248], [0.9, 0.248]]
      altitude: 88.3+-10
    - <<: *usual
      file: field/sea/dji_5b290.jpg
      tags: [flat, sea, earth-or-none]
      horizon: [[0.35, 0.51], [0.65, 0.51]]
    - <<: *usual
      file: field/balloon/bristol-2014/IMG_2068.JPG
      tags: [soft, balloon, earth-or-none]
      horizon: [[0.1, 0.643], [0.9, 0.507]]
      altitude: 3042+-87
    - <<: *usual
      file: field/balloon/bristol-2014/IMG_2117.JPG
      tags: [soft, balloon, earth-or-none]
      horizon: [[0.3, 0.44], [0.9, 0.655]]
      altitude: 6482+-106
    - <<: *usual
      file: field/balloon/bristol-2014/IMG_2189.JPG
      tags: [soft, balloon, earth-or-none]
      horizon: [[0.1, 0.068], [0.9, 0.222]]
      altitude: 11262+-104
    - <<: *usual
      file: field/balloon/bristol-2014/IMG_2340.JPG
      tags: [soft, balloon, earth-or-none]
      horizon: [[0.1, 0.78], [0.9, 0.35]]
      altitude: 22057+-151
    - <<: *usual
      file: field/balloon/bristol-2014/IMG_2368.JPG
      tags: [soft, balloon, earth-or-none]
      horizon: [[0.1, 0.775], [0.7, 0.13]]
      altitude: 24324+-161
    - <<: *usual
      file: field/balloon/bristol-2014/IMG_2406.JPG
      tags: [soft, balloon, earth-or-none]
      horizon: [[0.5, 0.34], [0.9, 0.28]]
      altitude: 27580+-181
    - <<: *usual
      file: field/balloon/bristol-2014/IMG_2026.JPG
      tags: [none, earth-or-none]
      horizon: [[0.1, 0.48], [0.7, 0.432]]
      altitude: 124+-135
    - <<: *usual
      file: field/balloon/bristol-2014/IMG_2560.JPG
      tags: [none, no-planet, earth-or-none]
      horizon: hidden
      altitude: 3815+-300
    - <<: *usual
      file: field/balloon/horus-2010-4.jpg
      tags: [soft, balloon, earth-or-none]
      horizon: [[0.1, 0.332], [0.9, 0.342]]
      altitude: 14480+-724
    - <<: *usual
      file: field/balloon/horus-2010-7.jpg
      tags: [soft, balloon, earth-or-none]
      horizon: [[0.1, 0.32], [0.9, 0.24]]
      altitude: 35234+-700
    - <<: *usual
      file: field/balloon/pi-camera-3-upward.jpg
      tags: [none, no-planet, earth-or-none]
      altitude: 21724+-217
      camera: Raspberry Pi imx708
    - <<: *usual
      file: field/moon/full.jpg
      tags: [clear, moon]
      body: moon
      radius: 1737.4 km
      distance: 357500km+-2700km
    - <<: *usual
      file: field/moon/behind-cloud.jpg
      tags: [clear, moon]
      body: moon
      radius: 1737.4 km
      distance: 388500km+-3200km
    - <<: *usual
      file: field/moon/reduced.jpg
      tags: [clear, moon]
      body: moon
      radius: 1737.4 km
      distance: 381000km+-15000km
    - <<: *usual
      file: field/moon/total-eclipse.jpg
      tags: [soft, moon]
      body: moon
      radius: 1737.4 km
      distance: 367600km+-1000km
    - <<: *usual
      file: field/moon/deep-crop.jpg
      tags: [soft, moon]
      body: moon
      radius: 1737.4 km
      distance: 387100km+-2700km
    - <<: *usual
      file: field/moon/trimmed-in-camera.jpg
      tags: [soft, moon]
      body: moon
      radius: 1737.4 km
      distance: 397407km+-2600km
    - <<: *usual
      file: field/science/resampled_hmi.fits
      tags: [clear, science]
      body: sun
      radius: 695700 km
      distance: 148205511548+-1000000
      focal_px: 9985.8+-0.1%
    - <<: *usual
      file: field/science/europa.fits
      tags: [clear, science]
      body: europa
      radius: 1560.8 km
      distance: 722393000km+-500000km
      focal_px: 16837943+-0.3%
    - <<: *usual
      file: field/science/nepk99_IF.fits
      tags: [soft, science]
      body: neptune
      radius: 24622 km
      distance: 4339300000km+-500000km
      focal_px: 20686471+-0.2%
    - <<: *usual
      file: field/science/hyb2_onc_20151203_000006_w2f_l2a.fit
      tags: [soft, science]
      distance: 202859km+-100km
      focal_px: 798+-2%
    - <<: *usual
      file: field/science/N1350122987_2.IMG
      tags: [clear, science]
      body: jupiter
      radius: 69911 km
      distance: 73294660km+-0.2%
      focal_px: 166667+-0.3%
    - <<: *usual
      file: field/science/N1460002670_1.IMG
      tags: [soft, science]
      body: saturn
      radius: 58232 km
      distance: 42780000km+-1%
      focal_px: 166667+-0.3%
    - <<: *usual
      file: field/science/c3440346.gem
      tags: [soft, science]
      body: saturn
      radius: 58232 km
      distance: 24246329km+-0.1%
      focal_px: 127250+-0.5%
    - <<: *usual
      file: field/science/W1477456695_6.IMG
      tags: [clear, science]
      body: titan
      radius: 2574.7 km
      distance: 232790km+-100km
      focal_px: 16685+-0.3%
    - <<: *usual
      file: field/science/GOES16_FD_CH13_20200830T035020Z.jpg
      tags: [clear, science]
      distance: 42164km+-10km
      focal_px: 8928.6+-0.1%
    - <<: *usual
      file: field/science/epic_1b_20220110005515.jpg
      tags: [clear, science]
      distance: 1478023km+-500km
      focal_px: 99805+-1%
    - <<: *usual
      file: field/science/sdo_hmi_continuum.jp2
      tags: [clear, science]
      body: sun
      radius: 695700 km
      distance: 147397840000+-1000000
      focal_px: 42971.8+-0.1%
    - <<: *usual
      file: field/no-planet/coloured-sheets.jpg
      tags: [none, no-planet, earth-or-none]
      altitude: 420km
      field_of_view: 65
    - <<: *usual
      file: field/no-planet/bowl.jpg
      tags: [none, no-planet, earth-or-none]
      altitude: 420km
      field_of_view: 65
    - <<: *usual
      file: field/no-planet/apron.jpg
      tags: [none, no-planet, earth-or-none]
      altitude: 10500
      field_of_view: 65
    - <<: *usual
      file: field/no-planet/colour-gradient.jpg
      tags: [none, no-planet, earth-or-none]
      altitude: 420km
      field_of_view: 65
    - <<: *usual
      file: field/no-planet/round-window.jpg
      tags: [none, no-planet, earth-or-none]
      altitude: 420km
      field_of_view: 65
    - <<: *usual
      file: field/no-planet/dome.jpg
      tags: [none, no-planet, earth-or-none]
      horizon: hidden
      altitude: 10500
      field_of_view: 65
# */
