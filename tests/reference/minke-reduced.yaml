agedsl: 1
title: Ageing bias in Antarctic minke whales, the reduced case
description: One stock in one area, after Punt and Polacheck.

data:
  whaling: { kind: table, file: ../../../shared/reference/minke-whale/catch.csv }
  pooling: { kind: table, file: ../../../shared/reference/minke-whale/pooling.csv }
  absolute: { kind: table, file: ../../../shared/reference/minke-whale/surveys.csv, where: { series: absolute } }
  relative: { kind: table, file: ../../../shared/reference/minke-whale/surveys.csv, where: { series: relative } }

error_models:
  biased:
    parameters: { kappa: 1 }
    mean: interpolate(year, 1970, kappa, 1986, 1) * age
    sd: 0.1 * age
  unbiased: { sd: 0.1 * age }

analyses:
  study:
    kind: catch_at_age_simulation
    note: Every input is an invented stand-in.
    vary: { kappa: [1, 0.8] }
    years: 1930..2005
    ages: 0..54
    sexes: [F, M]
    parameters:
      K1930: { start: 300000, min: 10000, max: 5000000, scale: log }
      r1960: &ratio { start: 1, min: 0.05, max: 20, scale: log }
      r2002: *ratio
      A: { start: 1, min: 0.01, max: 5, scale: log }
      M0: &mortality { start: 0.07, min: 0.005, max: 0.5, scale: log }
      M1: *mortality
      Mx: *mortality
      chi: { start: 1, min: 0.05, max: 5, scale: log }
      Linf: { start: 29, min: 25, max: 35, <<: &by_sex { scale: log, by: sex } }
      k: { start: 0.2, min: 0.05, max: 1, <<: *by_sex }
      t0: { start: -4.5, min: -15, max: -0.1, by: sex }
      sdL: { start: 1.5, min: 0.3, max: 4, <<: *by_sex }
      Lfull: { start: 28.5, min: 20, max: 35, <<: *by_sex }
      Lleft: { start: 3, min: 0.5, max: 30, <<: *by_sex }
      Lright: { start: 4, min: 0.5, max: 30, <<: *by_sex }
      L50: { start: 22, min: 10, max: 32, <<: *by_sex }
      Ldiff: { start: 4, min: 0.5, max: 30, <<: *by_sex }
    start_at:
      - {}
      - { K1930: 100000, r1960: 4, r2002: 4, A: 3 }
      - { K1930: 200000, r1960: 10, r2002: 3, A: 0.4 }
    natural_mortality: interpolate(age, 3, M0, 10, M1, 30, M1, 35, Mx)
    maturity: (age >= 3) / (1 + exp(-log(19) * (age - 8.5) / 3))
    growth: { linf: Linf, k: k, t0: t0, sd: sdL, lengths: 15..35 }
    availability: interpolate(age, 0, 0, 1, 0.7, 2, 0.9, 3, 1)
    recruitment:
      form: density_dependent
      capacity: K1930 * interpolate(year, 1930, 1, 1960, r1960, 1980, r2002)
      resilience: A
      sd: 0.3
      bias_correction: true
      years: 1931..2005
    first_year: equilibrium
    fleets:
      commercial:
        <<: &whaling
          catch: whaling.catch
          units: numbers
          timing: start_of_year
          by_sex: true
          lengths: { sample_size: whaling.n_length, <<: &pooled { first_length: pooling.length_min, last_length: pooling.length_max, floor: 1e-8 } }
          age_length_keys: { sample_size: whaling.n_aged, first_age: pooling.age_min, last_age: pooling.age_max, <<: *pooled }
        years: 1971..1986
        selectivity: { form: dome, of: length, peak: Lfull, left: Lleft, right: Lright }
      research:
        <<: *whaling
        years: 1987..2004
        selectivity: { form: logistic, of: length, midpoint: L50, width: Ldiff }
    surveys:
      absolute: { sd: absolute.cv, extra_sd: 0.2, units: numbers, catchability: 1, selectivity: age >= 1, availability: 1 }
      relative: { sd: relative.cv, extra_sd: 0.2, units: numbers, catchability: chi, selectivity: { same_as: research } }
    truth:
      ageing_error: biased
      parameters:
        { K1930: 400000, A: 1.2, M0: 0.09, M1: 0.05, Mx: 0.1, chi: 0.7, Linf_F: 30, Linf_M: 28, k_F: 0.22, k_M: 0.25, t0: -4,
          sdL_F: 1.2, sdL_M: 1.1, Lfull_F: 29.4, Lfull_M: 27.6, Lleft: 2.5, Lright: 3, L50: 21, Ldiff: 5 }
    estimators:
      unadjusted: unbiased
    expect:
      runs.0.cases.unadjusted.objective: { value: 0, tolerance: 0.000001, source: objective_checks.csv }
      runs.1.cases.unadjusted.parameter_count: { value: 101 }
      runs.1.cases.unadjusted.objective: { value: 163.9411476, tolerance: 0.00001 }
      runs.1.cases.unadjusted.components.recruitment: { value: 1.484044924, tolerance: 0.0001 }
