# A small study on a simulated panel. It needs no data and no network, and says nothing about any economy.
#
#   fmmde run configs/demo.yaml

extends: none

data:
  simulated: 122      # series, named SIM001 and so on, monthly from 1959 to 2019

origins: 2015-01..2018-12
targets: all
headline: [SIM001, SIM002, SIM004, SIM006, SIM007]
horizons: [1, 6, 12]

k0: [1, 3]
validation:
  length: 25

evaluation:
  fluctuation_window: 15

out: out/demo
