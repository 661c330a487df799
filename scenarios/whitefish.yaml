agedsl: 1
title: Lake whitefish, from paired ages to the catch limit
description: >-
  The study of Catalano and Bence 2012 (Quantitative Fisheries Center, Technical Report 2011-01) on
  simulated data. The unit's own data are not public; whitefish-simulation.yaml states the truth and makes these.
seed: 2012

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
  scales: { fitted: scale_error, below: drop }
  half_as_much: { mean: 0.91 + 0.945 * age, sd: 0.505, below: drop }
  worse_since_1992: { by_year: { 1976: half_as_much, 1992: scales } }
  noise_025: { sd: 0.25, below: drop }
  noise_05: { sd: 0.5, below: drop }
  noise_1: { sd: 1, below: drop }
  noise_2: { sd: 2, below: drop }
  bias_025: { mean: age + 0.25, sd: 0.25, below: drop }
  bias_05: { mean: age + 0.5, sd: 0.25, below: drop }
  bias_15: { mean: age + 1.5, sd: 0.25, below: drop }
  bias_25: { mean: age + 2.5, sd: 0.25, below: drop }

analyses:
  assessment:
    title: The assessment under eleven error models (Table 2, Figures 3 to 8)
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
    expect:
      cases.2_fitted.advice.change_percent:
        value: -14
        source: "the text: the baseline limit is about 16% too high"
        known_difference: the data are simulated, and the paper's are real

  scale_error:
    title: Scale age against otolith age (Table 1)
    kind: reader_error
    data: paired
    known: otolith
    ages: 2..10
    read_ages: 0..10
    select_by: aic

  appendix:
    title: The matrix of model 6 (Appendix A)
    kind: matrix
    error_model: noise_1
    ages: 4..10
    expect:
      matrix.1.0: { value: 0.26, tolerance: 0.007, source: Appendix A }
      matrix.1.1: { value: 0.41, tolerance: 0.007, source: Appendix A }
      matrix.5.6: { value: 0.31, tolerance: 0.007, source: Appendix A }
      matrix.6.6: { value: 0.94, source: Appendix A, known_difference: the paper averages the plus group over older ages with weights that it does not give }
