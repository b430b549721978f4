# A study on FRED-QD, or on any quarterly panel. Windows, lags and horizons count quarters.
#
#   fmmde run configs/quarterly.yaml --data fred-qd.csv

window:
  type: rolling
  length: 120         # thirty years, and well above a third of the series, as the eigenvalue ratio needs

targets: all
headline: [GDPC1, UNRATE, PAYEMS, CPIAUCSL, PCECTPI]
horizons: [1, 2, 4]

regression:
  max_lags: 4

k0: 1..8
validation:
  length: 17

cleaning:             # 2020 would otherwise dominate every window that holds it
  gaps: 2
  outliers: 10
  em: true

evaluation:
  fluctuation_window: 21

out: out/quarterly
