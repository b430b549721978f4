# One-step forecasts of simulated panels: FMMDE's squared error over Stock-Watson's and Lam-Yao-Bathia's.

simulation:
  table: forecasts
  shapes: [100x200, 100x500, 100x1000, 300x200, 300x500, 300x1000, 500x200, 500x500, 500x1000]   # n x T
  designs: [linear, nonlinear]
  replications: 1000
