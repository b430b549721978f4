# The appendix design of Rolla and Giovannelli (2026): windows and validation sets that expand.
# It is large, and it resumes where it stopped. docs/flink.md says how to run it on a cluster.
#
#   fmmde run configs/paper-expanding.yaml

extends: none

data:
  vintage: 2021-03    # downloaded once, unless --data names a file
  series: paper
  start: 1959-03
  end: 2019-12

window:
  type: expanding
  length: 130         # of the first window, 1959-03..1969-12

origins: 1975-12..2017-12
targets: all
headline: [INDPRO, UNRATE, PAYEMS, CPIAUCSL, CPIULFSL]
horizons: [1, 3, 6, 12, 24]
models: [ar, sw, lyb, fmmde-ratio, fmmde-st]

k0: 1..25
validation:
  type: expanding

evaluation:
  variance: bartlett  # rejects too often at long horizons; see docs/method.md

seed: 1
out: out/paper-expanding
