run: (await import("../mod.ts")).main() /*
version: 1
description: Lists the waveguide from the transmitter NAA in Maine to Boulder, Colorado, as the evening reaches it.
params:
  transmitter: NAA
  receiver: 40.01, -105.244
  time: 2021-02-01T00:00Z
stages:
  - vlf_path:
      transmitter: "${transmitter}"
      receiver: "${receiver}"
      time: "${time}"
      magnetic_model: igrf14
      max_length: 200 km
      csv: out/vlf_path.csv
      json: out/vlf_path.json
# */
