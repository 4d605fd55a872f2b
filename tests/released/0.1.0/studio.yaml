# Saved by the studio of Biruni 0.1.0. Keep it beside the photo, and use "biruni run".

version: 1
params:
  photo: disc.png
stages:
  - load:
      path: ${photo}
      distance: "1e8"
      focal_px: "10000"
      lens: ideal
  - crop: { x: 40, y: 20, width: 400, height: 320 }
  - detect:
      exclude: [ { x: 200, y: 40, width: 30, height: 20 } ]
      method: auto
  - fit:
      body: unknown
  - uncertainty: {}
