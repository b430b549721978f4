# The paper's main design, plus the model that we recommend: `blend`.
#
#   fmmde run configs/recommended.yaml

extends: none

data:
  vintage: 2021-03
  series: paper
  start: 1962-02
  end: 2019-12

origins: 1975-12..2018-12
horizons: [1, 6, 12]
models: [ar, sw, lyb, fmmde-ratio, fmmde-st, combined, analogue, blend]
lead: blend

combined:             # chosen on origins up to 1999-12, then frozen; see docs/models.md
  members: [ar, fmmde-st, ridge]
  weights: equal      # or inverse-mse

evaluation:
  periods: [nber, 1975-12..1999-12, 2000-01..2018-12]

out: out/recommended
