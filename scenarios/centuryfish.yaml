agedsl: 1
title: Centuryfish
description: >-
  A hypothetical fish that lives a hundred years and is never read as older than 40, after Tyler, Beamish
  and McFarlane 1989 (Canadian Special Publication of Fisheries and Aquatic Sciences 108, 27-35).
units: { weight: g }
labels: { scales: "Scales, keeping their age", scales_spread_evenly: "Scales, spread evenly" }

species:
  centuryfish:
    ages: 1..100
    natural_mortality: 0.05
    growth: { k: 0.1, t0: 0 }
    weight: { winf: 1000 }
    maturity: age >= 15
    note: The species is hypothetical, and its growth is assumed because the paper prints none.

error_models:
  scales: &table_2
    true_ages: [1..10, 11..20, 21..30, 31..40, 41..50, 51..60, 61..70, 71..80, 81..90, 91..100]
    read_ages: [1..10, 11..20, 21..30, 31..40]
    matrix: # Table 2
      - [0.90, 0.10, 0, 0]
      - [0.06, 0.82, 0.12, 0]
      - [0.08, 0.20, 0.64, 0.08]
      - [0, 0.25, 0.30, 0.45]
      - [0, 0.25, 0.30, 0.45]
      - [0, 0.25, 0.30, 0.45]
      - [0, 0.20, 0.30, 0.50]
      - [0, 0.10, 0.30, 0.60]
      - [0, 0, 0.35, 0.65]
      - [0, 0, 0.10, 0.90]
    spread: keep_age
    note: The paper prints only means by decade, so how they spread over single ages is assumed.
  scales_spread_evenly:
    <<: *table_2
    spread: even
    note: The same table under another assumption, to show how much the first one matters.

analyses:
  pool:
    title: Mortality, weight and yield (Figures 2, 3 and 4)
    kind: dynamic_pool
    species: centuryfish
    error_models: [scales, scales_spread_evenly]
    recruit_age: 15
    first_capture: 15
    fishing_mortality: 1
    expect:
      cases.scales_spread_evenly.apparent_mortality:
        claim: Misreading raises the apparent M
        above: reference.apparent_mortality
        known_difference: the paper prints only means by decade, which do not determine the sign
      cases.scales.harvest_with_true_mortality.yield:
        claim: The bias in weights alone makes yield too high
        above: reference.harvest.yield
        label: Yield per recruit with biased weights
      reference.apparent_mortality: { value: 0.050, source: text }
      cases.scales.apparent_mortality:
        value: 0.056
        source: text
        known_difference: the means by decade tilt the catch curve the other way, and the paper's chances for single ages are not printed
      cases.scales.yield_bias_from_weights_percent: &growth
        value: 16
        source: text
        known_difference: it rests on the growth curve and the spread over single ages, which are assumed
      cases.scales.yield_bias_percent: { <<: *growth, value: 6 }
      reference.age_of_greatest_biomass: { <<: *growth, value: 21 }
      cases.scales.age_of_greatest_biomass: { <<: *growth, value: 19 }

  reader:
    title: The reader (Table 2)
    kind: matrix
    error_model: scales
