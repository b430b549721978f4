# Today's outlook: what `fmmde forecast` and `fmmde watch` use by default. docs/live.md explains it.
# A config of your own extends this one, so it needs only the keys that you change.

extends: none

data:
  vintage: latest     # downloaded, unless --data names a file
  series: all
  twins: {ICSA: CLAIMSx}    # others are found from the data, but claims are revised too much for that

cleaning:
  gaps: 2             # interpolate up to 2 missing months, such as October 2025
  outliers: 10        # interquartile ranges from the window's median
  em: true            # fill what is missing from the panel's own factors
  ragged_edge: true   # forecast each target from its last observation

window:
  type: rolling
  length: 119

targets: auto         # every series for `forecast`, and the headline ones for `watch`
headline: [GDPC1, INDPRO, PAYEMS, UNRATE, CPIAUCSL, CPILFESL, CPIULFSL, PCEPI, PCEPILFE, FEDFUNDS, GS10]   # those that the files have
horizons: [1, 3, 6, 12]
models: auto          # ar, analogue and blend for `forecast`; `watch` adds sw, lyb, fmmde-ratio, fmmde-st and combined
lead: blend           # the model that the outlook shows

k0: [1, 4, 12]        # a coarse grid, since a factor model that is reported also needs ten years of past windows

live:
  history: 120        # past origins whose errors choose k0, and give the factor models' intervals

shocks:               # for --shock NAME=SIZE. docs/shocks.md explains them
  monetary:           # in points on the funds rate
    moves: FEDFUNDS
    after: [group 1, group 2, group 4, CPIAUCSL]    # output, labour, spending and prices do not answer within the month
    raises: [GS1]
    lowers: [S&P 500, INDPRO after 12, CPIAUCSL after 12]
  oil-supply:         # in percent on the oil price
    moves: OILPRICEx
    lowers: [INDPRO]
  financial:          # in points on the spread of Baa bonds over the ten-year yield
    moves: BAA - GS10
    raises: [BAA]
    lowers: [S&P 500, INDPRO]

identities:           # each is used only where the file has its series, and obeys it
  - COMPAPFFx = CP3Mx - FEDFUNDS
  - TB3SMFFM = TB3MS - FEDFUNDS
  - TB6SMFFM = TB6MS - FEDFUNDS
  - T1YFFM = GS1 - FEDFUNDS
  - T5YFFM = GS5 - FEDFUNDS
  - T10YFFM = GS10 - FEDFUNDS
  - AAAFFM = AAA - FEDFUNDS
  - BAAFFM = BAA - FEDFUNDS
  - UNRATE = 100 * (1 - CE16OV / CLF16OV)
  - PAYEMS = USGOOD + SRVPRD
  - MANEMP = DMANEMP + NDMANEMP
  - HOUST = HOUSTNE + HOUSTMW + HOUSTS + HOUSTW
  - PERMIT = PERMITNE + PERMITMW + PERMITS + PERMITW
  - UEMP15OV = UEMP15T26 + UEMP27OV
  - M2REAL = 100 * M2SL / CPIAUCSL
  - HWIURATIO = HWI / (CLF16OV - CE16OV)

# scenarios:
#   dear oil: [OILPRICEx@2026-06..2026-12=120]
#   tightening: [FEDFUNDS@2026Q4=4.5 by monetary]
# series:             # how the report shows a series. docs/report.md explains it
#   HOUST: {measure: yoy}
# events: ['UNRATE@2026-12>5']
