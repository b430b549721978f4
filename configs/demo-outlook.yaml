# An outlook from a simulated panel. It needs no data and no network, and says nothing about any economy.
#
#   fmmde forecast demo-outlook

extends: none

data:
  simulated: 40       # series, named SIM001 and so on, monthly from 1959 to 2019

targets: all
headline: [SIM001, SIM002, SIM004, SIM006]
horizons: [1, 3, 6, 12]
models: [ar, fmmde-st, analogue, blend]
lead: blend
k0: [1, 4]

live:
  history: 36

scenarios:
  a lower SIM006: [SIM006@2020-03=4.7]
events: ['SIM001:yoy@2020-12<0']

out: out/demo-outlook
