agedsl: 1
title: Lake whitefish, from paired ages to the catch limit
description: >-
  The study of Catalano and Bence 2012 (Quantitative Fisheries Center, Technical Report 2011-01) on
  simulated data. The unit's own data are not public; whitefish-simulation.yaml states the truth and makes these.
seed: 2012
units: { biomass: kg, numbers: fish }
labels:
  1_no_error: No error
  2_fitted: Scale error of Table 1
  3_half_before_1992: Half of it before 1992
  4_noise_025: Noise, SD 0.25
  5_noise_05: Noise, SD 0.5
  6_noise_1: Noise, SD 1
  7_noise_2: Noise, SD 2
  8_bias_025: Bias +0.25
  9_bias_05: Bias +0.5
  10_bias_15: Bias +1.5
  11_bias_25: Bias +2.5
  slope_1: Table 1 with a slope of 1
  refitted: Refitted to 202 fish
  noise_at_last_age: Noise, SD 1, plus group aged 10
  noise_by_formula: Noise, SD 1
  noise_025: SD 0.25
  noise_05: SD 0.5
  noise_1: SD 1
  noise_2: SD 2
  trap: Trap nets
  gill: Gill nets

data:
  paired:
    <<: &simulated { kind: table, note: "Simulated, with the scale error of the paper's Table 1." }
    kind: readings
    file: reports/whitefish-simulation/paired.simulated-readings.csv
    count: count
  effort: { kind: table, file: data/whitefish-effort.csv, note: The effort is invented. }
  trap_catch: { <<: *simulated, file: reports/whitefish-simulation/fishery.simulated.trap_catch.csv }
  gill_catch: { <<: *simulated, file: reports/whitefish-simulation/fishery.simulated.gill_catch.csv }
  trap_ages: { <<: *simulated, file: reports/whitefish-simulation/fishery.simulated.trap_ages.csv }
  gill_ages: { <<: *simulated, file: reports/whitefish-simulation/fishery.simulated.gill_ages.csv }

error_models:
  scales: { mean: 1.82 + 0.89 * age, sd: 1.01, below: drop }
  slope_1: { mean: 1.04 + age, sd: 1.16, below: drop }
  refitted: { fitted: scale_error, below: drop }
  half_as_much: { mean: 0.91 + 0.945 * age, sd: 0.505, below: drop }
  worse_since_1992: { by_year: { 1976: half_as_much, 1992: scales } }
  noise_by_formula: { sd: 1, below: drop }

  # The last rows are means over the ages of the plus group, which no formula gives.
  noise_025:
    <<: &printed
      true_ages: 4..10
      read_ages: 4..10
      note: The plus group's row is the one that Appendix A prints. The others follow from the SD, with readings below 4 dropped.
    matrix:
      - [0.9767, 0.0233, 0, 0, 0, 0, 0]
      - [0.0228, 0.9545, 0.0228, 0, 0, 0, 0]
      - [0, 0.0228, 0.9545, 0.0228, 0, 0, 0]
      - [0, 0, 0.0228, 0.9545, 0.0228, 0, 0]
      - [0, 0, 0, 0.0228, 0.9545, 0.0228, 0]
      - [0, 0, 0, 0, 0.0228, 0.9545, 0.0228]
      - [0, 0, 0, 0, 0, 0, 1]
  noise_05:
    <<: *printed
    matrix:
      - [0.8114, 0.187, 0.0016, 0, 0, 0, 0]
      - [0.1575, 0.6836, 0.1575, 0.0014, 0, 0, 0]
      - [0.0013, 0.1573, 0.6827, 0.1573, 0.0013, 0, 0]
      - [0, 0.0013, 0.1573, 0.6827, 0.1573, 0.0013, 0]
      - [0, 0, 0.0013, 0.1573, 0.6827, 0.1573, 0.0013]
      - [0, 0, 0, 0.0013, 0.1573, 0.6827, 0.1587]
      - [0, 0, 0, 0, 0, 0.02, 0.98]
  noise_1:
    <<: *printed
    matrix:
      - [0.5538, 0.3496, 0.0876, 0.0086, 0.0003, 0, 0]
      - [0.259, 0.4103, 0.259, 0.0649, 0.0064, 0.0002, 0]
      - [0.061, 0.2432, 0.3853, 0.2432, 0.061, 0.006, 0.0002]
      - [0.006, 0.0606, 0.2418, 0.383, 0.2418, 0.0606, 0.0062]
      - [0.0002, 0.006, 0.0606, 0.2417, 0.3829, 0.2417, 0.0668]
      - [0, 0.0002, 0.006, 0.0606, 0.2417, 0.3829, 0.3085]
      - [0, 0, 0, 0, 0.01, 0.05, 0.94]
  noise_2:
    <<: *printed
    matrix:
      - [0.3297, 0.2917, 0.2021, 0.1096, 0.0465, 0.0154, 0.005]
      - [0.2259, 0.2553, 0.2259, 0.1564, 0.0848, 0.036, 0.0158]
      - [0.1353, 0.1953, 0.2207, 0.1953, 0.1353, 0.0733, 0.0448]
      - [0.0683, 0.126, 0.182, 0.2057, 0.182, 0.126, 0.1101]
      - [0.0282, 0.0664, 0.1225, 0.1768, 0.1999, 0.1768, 0.2294]
      - [0.0093, 0.0279, 0.0658, 0.1213, 0.1752, 0.198, 0.4025]
      - [0, 0, 0.01, 0.02, 0.04, 0.07, 0.86]

  bias_025: { mean: age + 0.25, sd: 0.25, below: drop }
  bias_05: { mean: age + 0.5, sd: 0.25, below: drop }
  bias_15: { mean: age + 1.5, sd: 0.25, below: drop }
  bias_25: { mean: age + 2.5, sd: 0.25, below: drop }

analyses:
  assessment:
    title: The assessment under the paper's error models (Table 2, Figures 3 to 8)
    <<: &model
      kind: catch_at_age
      note: Mortality, weight (kg) and maturity are assumed, and are those of the simulated truth.
      years: 1976..2006
      ages: 4..10
      plus_group: last_age    # as in the simulated truth
      natural_mortality: 0.25
      weight: [0.7, 0.95, 1.15, 1.35, 1.5, 1.65, 1.9]
      maturity: [0.4, 0.75, 0.92, 1, 1, 1, 1]
      # Much below this bound, the stock could not have borne the earlier F.
      recruitment: { form: ricker, steepness: { start: 1, min: 0.7, max: 5, prior: { mean: 1, sd: 0.5 } }, sd: 0.4 }
      first_year: { fishing_mortality: 0.5 }
      fleets:
        trap:
          <<: &gear
            effort_sd: 0.15
            sd: 0.1
            selectivity: { form: double_logistic, midpoint: { trend: 2 }, decline_width: 4, decline_midpoint: { start: 11, min: 6, max: 20, prior: { mean: 11, sd: 2 } } }
          effort: effort.trap
          catch: trap_catch.value
          ages: trap_ages
        gill: { <<: *gear, effort: effort.gill, catch: gill_catch.value, ages: gill_ages }
      advice: { annual_mortality: 0.65, years_ahead: 2 }
    cases:
      1_no_error: none
      2_fitted: scales
      3_half_before_1992: worse_since_1992
      4_noise_025: noise_025
      5_noise_05: noise_05
      6_noise_1: noise_1
      7_noise_2: noise_2
      8_bias_025: bias_025
      9_bias_05: bias_05
      10_bias_15: bias_15
      11_bias_25: bias_25
      slope_1: slope_1
    expect:
      cases.2_fitted.advice.catch_limit:
        claim: Allowing for the scale error lowers the catch limit
        below: cases.1_no_error.advice.catch_limit
      cases.2_fitted.advice.change_high_percent:
        claim: Allowing for the scale error lowers the catch limit
        below: 0
        label: The upper end of the change in %
        known_difference: on these simulated data the change is within its sampling error
      cases.8_bias_025.advice.change_percent:
        claim: The change can go either way, by the size of the error
        below: 0
      cases.4_noise_025.advice.change_percent:
        claim: The change can go either way, by the size of the error
        above: 0
        known_difference: in this simulated history every sound fit lowers the limit
      cases.6_noise_1.objective: { claim: Moderate noise fits better than no error, below: cases.1_no_error.objective }
      cases.10_bias_15.above_best: &bias { claim: Large bias fits far worse, above: 100, label: "The excess objective with a bias of 1.5" }
      cases.11_bias_25.above_best: { <<: *bias, label: "That with a bias of 2.5" }
      cases.2_fitted.objective:
        claim: Moderate noise fits better than the scale error
        above: cases.6_noise_1.objective
        known_difference: here the scale error is the simulated truth
      cases.2_fitted.advice.low:
        claim: "Under the true error, the interval holds the simulated stock's true limit of 319,704 kg"
        below: 319704
        label: Its lower end
      cases.2_fitted.advice.high:
        claim: "Under the true error, the interval holds the simulated stock's true limit of 319,704 kg"
        above: 319704
        label: Its upper end
      cases.2_fitted.advice.change_percent: &real
        value: -14
        source: "the text: the baseline limit is about 16% too high"
        known_difference: the data are simulated, and the paper's are real
      cases.3_half_before_1992.advice.change_percent: { <<: *real, value: -10, source: "the text: 11% too high" }

  refit:
    title: "A lesson: the error model refitted to one sample of 202 fish"
    <<: *model
    cases: { 1_no_error: none, 2_fitted: scales, refitted: refitted }

  plus_group:
    title: "Two readings of the plus group: the paper's row, and all its fish aged 10"
    <<: *model
    cases: { 1_no_error: none, 6_noise_1: noise_1, noise_at_last_age: noise_by_formula }

  scale_error:
    title: Scale age against otolith age (Table 1)
    kind: reader_error
    data: paired
    known: otolith
    ages: 2..10
    read_ages: 0..10
    select_by: aic

  appendix:
    title: The matrix of model 6, from its formula (Appendix A)
    kind: matrix
    error_model: noise_by_formula
    ages: 4..10
    expect:
      matrix.1.0: { label: True age 5 read as 4, value: 0.26, tolerance: 0.007, source: Appendix A }
      matrix.1.1: { label: True age 5 read as 5, value: 0.41, tolerance: 0.007, source: Appendix A }
      matrix.5.6: { label: True age 9 read as 10, value: 0.31, tolerance: 0.007, source: Appendix A }
      matrix.6.6: { label: True age 10 read as 10, value: 0.94, source: Appendix A, known_difference: the paper averages the plus group over older ages }
