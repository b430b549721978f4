# What `fmmde factors` uses by default: every row of the file as one panel.

k0: 1

cleaning:             # real files have ragged edges, and 2020
  gaps: 2
  outliers: 10
  em: true

out: out/factors
