# The study of panel.csv whose results expected.py computes.
data:
  file: panel.csv
window:
  length: 50
regression:
  max_lags: 3
validation:
  length: 8
origins: 1965-01..1966-02
targets: [S01, S02, S03, S04, S05, S06, S07]
horizons: [1, 3]
models: [ar, sw, lyb, fmmde-ratio]
k0: [1, 2, 3]
evaluation:
  variance: bartlett
cache: off
