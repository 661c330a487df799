agedsl: 1
title: Decadefish
description: >-
  A hypothetical fish that lives ten years and is misread after age 4, after Tyler, Beamish and
  McFarlane 1989 (Canadian Special Publication of Fisheries and Aquatic Sciences 108, 27-35).

species:
  decadefish:
    ages: 1..10
    natural_mortality: 0.6
    growth: { k: 0.4, t0: 0 }
    weight: { winf: 1000 }
    maturity: age >= 3
    note: The species is hypothetical, and its growth is assumed because the paper prints none.

error_models:
  scales:
    true_ages: 1..10
    read_ages: 1..7
    matrix: # Table 1
      - [0.95, 0.05, 0, 0, 0, 0, 0]
      - [0, 0.90, 0.10, 0, 0, 0, 0]
      - [0, 0.03, 0.85, 0.09, 0.03, 0, 0]
      - [0, 0, 0.10, 0.80, 0.10, 0, 0]
      - [0, 0, 0, 0.70, 0.30, 0, 0]
      - [0, 0, 0, 0.30, 0.40, 0.30, 0]
      - [0, 0, 0, 0.20, 0.40, 0.30, 0.10]
      - [0, 0, 0, 0, 0.42, 0.56, 0.02]
      - [0, 0, 0, 0, 0.42, 0.56, 0.02]
      - [0, 0, 0, 0, 0.42, 0.56, 0.02]

analyses:
  pool:
    title: Mortality, weight and yield (Figures 1, 3 and 4)
    kind: dynamic_pool
    species: decadefish
    error_models: [scales]
    first_capture: 3
    fishing_mortality: 1
    expect:
      reference.apparent_mortality: { value: 0.60, source: text }
      cases.scales.apparent_mortality:
        value: 1.05
        source: text
        known_difference: these are the expected numbers under Table 1, and the paper's simulated sample is not printed
      cases.scales.yield_bias_from_weights_percent: &growth
        value: 19
        source: abstract (the text has 91)
        known_difference: it rests on the growth curve, which is assumed
      cases.scales.yield_bias_percent: { <<: *growth, value: -65, source: text }
      reference.age_of_greatest_biomass: { <<: *growth, value: 4, source: text }
      reference.harvest.f_max: { value: null, source: "text: yield rises asymptotically" }

  reader:
    title: The reader (Table 1)
    kind: matrix
    error_model: scales
