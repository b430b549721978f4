# Counting linear factors on simulated panels, with the settings behind the published table.
# Where the paper's text has another setting, it stands in the comment.

simulation:
  table: linear
  shapes: [50x50, 50x100, 100x50, 100x100, 200x100, 100x200]   # n x T
  factors: 2..5
  dgps: 1..3
  theta_over_r: [0.5, 1, 3, 5]
  replications: 1000
  scaling: demean                 # text: standardise
  ratio_limit: 10                 # text: n/3

k0: 1

test:
  multipliers: rademacher         # text: mammen
  lags: 9                         # text: 6
