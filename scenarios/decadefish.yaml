agedsl: 1
title: Decadefish
description: >-
  A hypothetical fish that lives ten years and is misread after age 4, after Tyler, Beamish and
  McFarlane 1989 (Canadian Special Publication of Fisheries and Aquatic Sciences 108, 27-35).
units: { weight: g }
labels: { scales: Scales }

species:
  decadefish:
    ages: 1..10
    natural_mortality: 0.6
    growth: { k: 0.15, t0: 0 }
    weight: { winf: 1000 }
    maturity: age >= 3
    note: The species is hypothetical, and its growth is assumed because the paper prints none. K is one that gives the printed age of peak biomass.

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
    recruit_age: 3
    first_capture: 3
    fishing_mortality: 1
    expect:
      cases.scales.advice.f_equals_m.mistaken.fishing_mortality:
        claim: Misreading raises the apparent M, so that F = M overfishes
        above: reference.apparent_mortality
        label: The F advised from scales
      cases.scales.harvest_with_true_mortality.yield:
        claim: The bias in weights alone makes yield too high
        above: reference.harvest.yield
        label: Yield per recruit with biased weights
      cases.scales.harvest.yield: { claim: "With the bias in M too, yield is too low", below: reference.harvest.yield }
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
      reference.age_of_greatest_biomass: { value: 4, source: "text; the assumed K is chosen to give it" }
      reference.harvest.f_max:
        value: null
        source: "text: yield rises asymptotically"
        known_difference: with the assumed growth there is a maximum, at an F far above M

  from_age_1:
    title: The same per fish of age 1, as the paper can also be read
    kind: dynamic_pool
    species: decadefish
    error_models: [scales]
    first_capture: 3
    fishing_mortality: 1
    expect:
      cases.scales.yield_bias_percent: { <<: *growth, value: -65, source: text }

  reader:
    title: The reader (Table 1)
    kind: matrix
    error_model: scales
