# The main design of Rolla and Giovannelli (2026), on FRED-MD vintage 2021-03.
#
#   fmmde run configs/paper.yaml
#
# docs/configuration.md explains every key.

extends: none

data:
  vintage: 2021-03    # downloaded once, unless --data names a file
  series: paper       # the paper's 123 series, or as many of them as the file has
  start: 1962-02      # so the first window is 1962-02..1971-12
  end: 2019-12

window:
  type: rolling
  length: 119

origins: 1975-12..2018-12   # the 48 origins before these serve only to choose k0
targets: all
headline: [INDPRO, UNRATE, PAYEMS, CPIAUCSL, CPIULFSL]
horizons: [1, 6, 12]
models: [ar, sw, lyb, fmmde-ratio, fmmde-st]

k0: 1..20
validation:
  type: rolling
  length: 49

test:
  replicates: 499
  alpha: 0.05
  lags: 6
  multipliers: mammen
  curtail: true       # stop a step once it is all but sure to reject

evaluation:
  variance: bartlett  # rejects too often at long horizons; see docs/method.md

seed: 1
out: out/paper
