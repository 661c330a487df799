agedsl: 1
title: Lake whitefish, when the truth is known
description: >-
  The simulation that Catalano and Bence 2012 call for: what ageing error does to the catch limit when it is
  ignored, known, wrong or estimated. The last two analyses make the data that whitefish.yaml reads.
seed: 2012
units: { biomass: kg, numbers: fish }
labels: { ignored: Error ignored, known: Error known, wrong: Noise without the bias, estimated: Error estimated, trap: Trap nets, gill: Gill nets }

data:
  effort: { kind: table, file: data/whitefish-effort.csv, note: The effort is invented. }

error_models:
  scales:
    parameters: { intercept: 1.82, spread: 1.01 }
    mean: intercept + 0.89 * age
    sd: spread
    below: drop
    note: The best model of the paper's Table 1, taken here as the truth.
  noise_only: { sd: 1, below: drop }
  otoliths: { sd: 0 }

analyses:
  handling:
    title: Four ways to handle the error
    <<: &stock
      kind: catch_at_age_simulation
      note: The unit's data are not public, so the stock and its fishery are invented.
      years: 1976..2006
      ages: 4..10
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
            ages: { sample_size: 200 }
            selectivity: { form: double_logistic, midpoint: { trend: 2 }, decline_width: 4, decline_midpoint: { start: 11, min: 6, max: 20, prior: { mean: 11, sd: 2 } } }
          effort: effort.trap
        gill: { <<: *gear, effort: effort.gill }
      advice: { annual_mortality: 0.65, years_ahead: 2 }
      truth:
        ageing_error: scales
        parameters:
          recruitment_mean: 400000
          trap_catchability: 0.25
          trap_selectivity_midpoint: 5
          trap_selectivity_midpoint_trend_1: 0.4
          trap_selectivity_width: 1.5
          trap_selectivity_decline_midpoint: 12
          gill_catchability: 0.3
          gill_selectivity_midpoint: 5.5
          gill_selectivity_midpoint_trend_1: 0.5
          gill_selectivity_midpoint_trend_2: 0.3
          gill_selectivity_width: 1.5
          gill_selectivity_decline_midpoint: 10
      process_error: true
    replicates: 100
    estimators:
      ignored: none
      known: scales
      wrong: noise_only
      estimated:
        ageing_error: scales
        error_parameters: { intercept: { start: 1, min: -2, max: 4 }, spread: { start: 0.7, min: 0.2, max: 3 } }
    expect:
      replicates.known.figures.catch_limit.coverage_percent:
        claim: Allowing for the error makes the limit's interval hold the truth more often
        above: replicates.ignored.figures.catch_limit.coverage_percent
        label: Its coverage in % with the error known
      cases.estimated.parameters.error_intercept.estimate:
        claim: Ageing bias can be estimated within the assessment, as the paper suggests
        value: 1.82
        tolerance: 5%
        label: The intercept from exact data

  fishery:
    title: One simulated history
    <<: *stock
    replicates: 1

  paired:
    title: One simulated sample of paired ages
    kind: reader_simulation
    ages: 2..10
    composition: [3, 4, 6, 6, 7, 7, 8, 8, 153]   # as in the paper, 153 of 202 fish are 10 or older
    readers: { otolith: otoliths, scale: scales }
    fish: 202
    replicates: 100
    report_ages: [4, 7, 10]
    models:
      linear: { readers: { otolith: known, scale: { mean: linear, sd: constant_sd } } }
