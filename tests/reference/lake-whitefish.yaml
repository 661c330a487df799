agedsl: 1
title: Lake whitefish, Lake Michigan unit WFM03, 1986-2017
description: A two-gear assessment driven by effort, from neutral starts. Numbers are fish and weights kg.

data:
  landings: { kind: table, file: ../../../shared/reference/lake-whitefish/catch.csv }
  effort: { kind: table, file: ../../../shared/reference/lake-whitefish/effort.csv }
  trap_ages: { kind: table, file: ../../../shared/reference/lake-whitefish/trap_ages.csv }
  gill_ages: { kind: table, file: ../../../shared/reference/lake-whitefish/gill_ages.csv }
  mean_length: { kind: table, file: ../../../shared/reference/lake-whitefish/mean_length.csv }
  mature: { kind: table, file: ../../../shared/reference/lake-whitefish/maturity.csv }
  at_spawning: { kind: table, file: ../../../shared/reference/lake-whitefish/weight_spawning.csv }
  in_january: { kind: table, file: ../../../shared/reference/lake-whitefish/weight_january.csv }

analyses:
  assessment:
    kind: catch_at_age
    years: 1986..2017
    ages: 4..15
    parameters:
      sigma: { start: 0.1, min: 0.002479, max: 7.389, scale: log }
      l50: { start: 450, min: 200, max: 800, scale: log, random_walk: sigma }
      slope: { start: 0.05, min: 0.000912, max: 1, scale: log }
      gill_peak: { start: 500, min: 200, max: 800, scale: log }
      gill_width: { start: 0.1, min: 0.006738, max: 2.718, scale: log }
      below_peak: log(gill_peak) - log(length)
    natural_mortality: { start: 0.2, min: 0.006738, max: 1, prior: { mean: 0.19999958251, sd: 0.1 } }
    length: mean_length
    weight: in_january
    spawning_weight: at_spawning
    maturity: mature
    recruitment:
      form: ricker
      alpha: { start: 1.2340980409e-4, min: 2.061e-9, max: 1 }
      beta: { start: 1.0261879632e-10, min: 6.305e-16, max: 3.059e-7 }
      sd: 15 * sigma
      recruits: { start: 442413.39201, min: 1, max: 4.852e8 }
      lag: 5
      fecundity: 19937 * 0.4845
      spawning_time: 0.838
    first_year: { form: free, ages: 5..9, numbers: { start: 59874.141715, min: 1, max: 4.852e8 } }
    fleets:
      trap:
        <<: &gear { units: numbers, sd: 1.5 * sigma, floor: 0.01 }
        catch: landings.trap
        effort: effort.trap
        catchability: { start: 0.018315638889, min: 6.144e-6, max: 7.389, random_walk: 4 * sigma }
        selectivity: (1 + exp(-slope * (532 - l50))) / (1 + exp(-slope * (length - l50)))
        ages: { <<: &as_published { likelihood: multinomial, floor: 0.0001, normalise: false }, data: trap_ages }
      gill:
        <<: *gear
        catch: landings.gill
        effort: effort.gill
        catchability: { start: 0.049787068368, min: 6.144e-6, max: 7.389, random_walk: 4 * sigma }
        selectivity: exp(below_peak - below_peak^2 / (2 * gill_width^2))
        ages: { <<: *as_published, data: gill_ages }
    advice: { annual_mortality: 0.65 }
    cases:
      published: none
    expect:
      cases.published.objective: { value: 3613.217278, tolerance: 0.00001, source: MODEL.md }
      cases.published.parameter_count: { value: 140 }
      cases.published.components.trap_catch: &term { value: -84.403907, tolerance: 0.0001 }
      cases.published.components.gill_catch: { <<: *term, value: -68.936287 }
      cases.published.components.trap_ages: { <<: *term, value: 2922.954697 }
      cases.published.components.gill_ages: { <<: *term, value: 985.515161 }
      cases.published.components.trap_catchability_steps: { <<: *term, value: -43.248126 }
      cases.published.components.gill_catchability_steps: { <<: *term, value: -5.808446 }
      cases.published.components.l50_steps: { <<: *term, value: -89.074808 }
      cases.published.components.recruitment: { <<: *term, value: -4.137216 }
      cases.published.components.natural_mortality_prior: { <<: *term, value: 0.356209 }
