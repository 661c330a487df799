agedsl: 1
title: Sablefish, Queen Charlotte Sound
description: >-
  The same stock as burnt otoliths and as scales show it, after Tyler, Beamish and McFarlane 1989
  (Canadian Special Publication of Fisheries and Aquatic Sciences 108, 27-35).
units: { weight: g }
labels: { scales: Scales, sablefish: Burnt otoliths }

species:
  sablefish:
    ages: 1..56
    natural_mortality: 0.10
    growth: { k: 0.243, t0: 0.86 }
    weight: { winf: 6500 }
    maturity: 1 / (1 + exp(-(age - 5)))
    note: Half are mature at age 5, as in the paper. The slope of maturity is assumed.
  scales:
    ages: 1..56
    natural_mortality: 0.22
    growth: { k: 0.243 * 1.13, t0: 0.86 }
    weight: { winf: 6500 }

analyses:
  pool:
    title: Otoliths against scales (Figures 5, 6 and 7)
    kind: dynamic_pool
    species: sablefish
    perceived: [scales]
    first_capture: 5
    fishing_mortality: 0.7
    expect:
      cases.scales.yield_bias_percent: { claim: Scales make yield per recruit too low, below: 0 }
      cases.scales.harvest.best_first_capture: { claim: Scales advise catching the fish too young, below: reference.harvest.best_first_capture }
      cases.scales.advice.f_equals_m.spawning_biomass_lost_percent:
        claim: F = M from scales overfishes
        above: 0
        label: The loss of spawning biomass in %

  by_scales:
    title: The paper's optimum with scale ages
    kind: yield_per_recruit
    species: scales
    recruit_age: 1
    first_capture: 5
    fishing_mortality: 0.7
    expect:
      yield: { value: 900, tolerance: 50, source: "text, read to the nearest 100 from Figure 7" }
      critical_age: &peak
        value: 4
        source: text
        known_difference: the printed M, K and t0 put the peak later, at t0 + log(1 + 3 K / M) / K

  by_otoliths:
    title: The paper's optimum with otolith ages
    kind: yield_per_recruit
    species: sablefish
    recruit_age: 1
    first_capture: 8
    fishing_mortality: 0.9
    expect:
      yield:
        value: 2500
        tolerance: 50
        source: "text, read to the nearest 100 from Figure 7"
        known_difference: with the printed parameters the cohort never weighs as much as 2,000 g per recruit
      critical_age: { <<: *peak, value: 8 }
