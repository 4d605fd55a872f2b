run: (await import("./biruni/mod.ts")).main() /*
version: 1
stages:
  - load:
      path: "disc.png"
      distance: "1e8"
      focal_px: "10000"
      lens: "ideal"
      # Facts that EXIF lacks go here, such as altitude: 35000 ft +- 500 ft, or field_of_view: 65
  # - crop: { x: 0, y: 400, height: 1800 }
  - detect: {}
  - fit:
      body: "unknown"
  - uncertainty: {}
  - report:
      html: "out/disc.html"
      json: "out/disc.json"
# */
