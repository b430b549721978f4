# Today's outlook: what `fmmde forecast` and `fmmde watch` use by default. docs/live.md explains it.

data:
  vintage: latest     # downloaded, unless --data names a file
  series: all

cleaning:
  gaps: 2             # interpolate up to 2 missing months, such as October 2025
  outliers: 10        # interquartile ranges from the window's median
  em: true            # fill what is missing from the panel's own factors
  ragged_edge: true   # forecast each target from its last observation

window:
  type: rolling
  length: 119

targets: auto         # every series for `forecast`, and the headline ones for `watch`
headline: [INDPRO, UNRATE, PAYEMS, CPIAUCSL, CPIULFSL, PCEPI, FEDFUNDS, GS10]
horizons: [1, 3, 6, 12]
models: [ar, sw, lyb, fmmde-ratio, fmmde-st, combined, analogue, blend]
lead: blend           # the model that the outlook shows

k0: [1, 4, 12]        # a coarse grid, since a first run also estimates ten years of past windows

live:
  history: 120        # past origins whose errors choose k0, and give the factor models' intervals

# scenarios:
#   oil shock: [OILPRICEx@2026-06..2026-12=120]
# events: ['UNRATE@2026-12>5']
