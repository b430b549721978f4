# Counting three nonlinear factors on simulated panels, with the settings behind the published table.
# Where the paper's text has another setting, it stands in the comment.

simulation:
  table: nonlinear
  shapes: [50x50, 100x50, 200x50, 50x100, 100x100, 200x100, 50x200, 100x200, 200x200]   # n x T
  replications: 1000
  scaling: demean                 # text: standardise
  ratio_limit: n/4                # text: n/3

k0: [1, 10, 25]

test:
  multipliers: rademacher         # text: mammen
  lags: 9                         # text: 6
  components: third               # text: all
