agedsl: 1
title: Can ageing bias make a false trend in Antarctic minke whales?
description: >-
  The two-stock study of Punt and Polacheck. It takes a few minutes on two cores; --replicates 2 gives a quicker look.
  The available text has lost most equations and all inputs, so the model is a reconstruction.
seed: 1930
units: { numbers: whales, biomass: whales }
labels: { unadjusted: Resilience estimated, fixed_resilience: Resilience fixed }

data:
  whaling: { kind: table, file: data/minke-catch.csv, note: The catches and sample sizes are invented stand-ins. }
  sightings: { kind: table, file: data/minke-surveys.csv, note: The survey years and CVs are invented stand-ins. }

error_models:
  biased:
    parameters: { kappa: 0.8 }
    mean: interpolate(year, 1970, kappa, 1986, 1) * age
    sd: 0.1 * age
  unbiased: { sd: 0.1 * age }

analyses:
  bias:
    title: Ageing bias on exact data (Figures 1 and 3)
    vary: { kappa: [1, 0.9, 0.8, 0.7, 0.6] }
    <<: &whales
      kind: catch_at_age_simulation
      note: Every constant is an invented stand-in, so the figures are not the paper's.
      years: 1930..2005
      ages: 0..54
      sexes: [F, M]
      stocks: [I, P]
      areas:
        III: { stock: I, share: { start: 1, deviations: &wander { sd: 0.2, years: 1979..2004 } } }
        IV: { stock: I, share: { value: 1, deviations: *wander } }
        V: { stock: P }
      parameters:
        K1930: { start: 150000, min: 5000, max: 5000000, scale: log, by: stock }
        r1960: &ratio { start: 1, min: 0.05, max: 20, scale: log, by: stock }
        r2002: *ratio
        A: { start: 1, min: 0.01, max: 5, scale: log }
        M0: &mortality { start: 0.07, min: 0.005, max: 0.5, scale: log }
        M1: *mortality
        Mx: *mortality
        chi: { start: 1, min: 0.05, max: 5, scale: log, by: area }
        Linf: { start: 29, min: 25, max: 35, <<: &by_stock { scale: log, by: [stock, sex] } }
        k: { start: 0.2, min: 0.05, max: 1, <<: *by_stock, random_walk: { sd: 0.02, years: 1963..2004 } }
        t0: { start: -4.5, min: -15, max: -0.1, by: [stock, sex] }
        sdL: { start: 1.5, min: 0.3, max: 4, <<: *by_stock }
        Lfull: { start: 28.5, min: 20, max: 35, by: [fleet, sex], deviations: 0.3 }
        Lleft: { start: 3, min: 0.5, max: 30, <<: &by_fleet { scale: log, by: [fleet, sex] } }
        Lright: { start: 4, min: 0.5, max: 30, <<: *by_fleet }
        L50: { start: 22, min: 10, max: 32, <<: *by_stock }
        Ldiff: { start: 4, min: 0.5, max: 30, <<: *by_stock }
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
        early_III: &early
          <<: &catch { catch: whaling.catch, units: numbers, timing: start_of_year, by_sex: true }
          area: III
          years: 1971..1978
          selectivity: { form: dome, of: length, peak: Lfull, left: Lleft, right: Lright }
          lengths: { sample_size: whaling.n_length, <<: &large { first_length: 23, last_length: 31 + 2 * female, floor: 1e-8 } }
          age_length_keys: { sample_size: whaling.n_aged, first_age: 3, last_age: 45, <<: *large }
        early_IV: { <<: *early, area: IV }
        early_V: { <<: *early, area: V }
        late_III: &late { <<: *early, years: 1979..1986 }
        late_IV: { <<: *late, area: IV }
        late_V: { <<: *late, area: V }
        research_III: &research
          <<: *catch
          area: III
          years: 1987..2004
          selectivity: { form: logistic, of: length, midpoint: L50, width: Ldiff }
          lengths: { sample_size: whaling.n_length, <<: &all { first_length: 18, last_length: 30 + 2 * female, floor: 1e-8 } }
          age_length_keys: { sample_size: whaling.n_aged, first_age: 1, last_age: 45, <<: *all }
        research_IV: { <<: *research, area: IV }
        research_V: { <<: *research, area: V }
      surveys:
        absolute_III: &absolute { area: III, sd: sightings.absolute_cv, extra_sd: 0.2, units: numbers, catchability: 1, selectivity: age >= 1, availability: 1 }
        absolute_IV: { <<: *absolute, area: IV }
        absolute_V: { <<: *absolute, area: V }
        relative_III: &relative { area: III, sd: sightings.relative_cv, extra_sd: 0.2, units: numbers, catchability: chi, selectivity: { same_as: research_III } }
        relative_IV: { <<: *relative, area: IV }
        relative_V: { <<: *relative, area: V, selectivity: { same_as: research_V } }
      truth: &truth
        ageing_error: biased
        parameters:
          { K1930_I: 400000, K1930_P: 300000, III_share: 0.5, A: 1.2, M0: 0.09, M1: 0.05, Mx: 0.1, chi: 0.7,
            Linf: 28 + 2 * female, k_I_F: 0.22, k_I_M: 0.25, k_P_F: 0.2, k_P_M: 0.23, t0: -4, sdL: 1.1 + 0.1 * female,
            Lfull: 27.6 + 1.8 * female, Lleft: 2.5, Lright: 3, L50: 21, Ldiff: 5 }
      estimators:
        unadjusted: unbiased
      # The data fit a rising and a falling history about equally well, so every fit starts near each.
      start_at: [{}, { K1930: 60000, r1960: 4, r2002: 4, A: 3 }]
    estimators:
      unadjusted: unbiased
      fixed_resilience: { ageing_error: unbiased, parameters: { A: 1.2 } }
    expect:
      runs.2.cases.fixed_resilience.series.carrying_capacity.30:
        claim: With resilience fixed, under-ageing by 20% makes a constant capacity seem to rise and then fall
        above: runs.2.cases.fixed_resilience.series.carrying_capacity.0
        label: Capacity in 1960, against 1930,
      runs.2.cases.fixed_resilience.series.carrying_capacity.75:
        claim: With resilience fixed, under-ageing by 20% makes a constant capacity seem to rise and then fall
        below: runs.2.cases.fixed_resilience.series.carrying_capacity.30
        label: Capacity in 2005, against 1960,
      runs.2.cases.unadjusted.series.carrying_capacity.30:
        claim: It does so with resilience estimated too
        above: runs.2.cases.unadjusted.series.carrying_capacity.0
        label: Capacity in 1960, against 1930,
        known_difference: the stand-in data do not identify resilience, which goes to a bound
      runs.2.cases.unadjusted.series.carrying_capacity.75:
        claim: It does so with resilience estimated too
        below: runs.2.cases.unadjusted.series.carrying_capacity.30
        label: Capacity in 2005, against 1960,
        known_difference: the stand-in data do not identify resilience, which goes to a bound

  plus_group:
    title: A true plus group of 80, fitted as 54 (Figure 2)
    <<: *whales
    truth: { <<: *truth, ageing_error: unbiased, ages: 0..80 }

  stochastic:
    title: Kappa 0.8 with sampling error (Figure 4)
    <<: *whales
    replicates: 10

  exact_surveys:
    title: The same with exact surveys
    <<: *whales
    replicates: 10
    sampling_error: [compositions]

  effect_size:
    title: The least bias that makes a false trend
    <<: *whales
    effect_size: { parameter: kappa, from: 1, to: 0.8, threshold: 50, years: 1930..1970 }
    expect:
      effect_size.is_jump:
        claim: The false trend grows steadily with the bias
        value: false
        label: Whether it jumps
        known_difference: with resilience estimated, the fit leaps from one optimum to another
      effect_size.value:
        value: 0.8
        label: Kappa at which the false trend appears
        source: abstract
        known_difference: the inputs are stand-ins, and the threshold is ours
