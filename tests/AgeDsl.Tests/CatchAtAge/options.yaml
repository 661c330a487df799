# Every option of the population model, on invented stocks. The data are simulated without noise.
agedsl: 1
species:
  perch: { ages: 1..8, natural_mortality: 0.2 + 0.2 / age, growth: { linf: 40, k: 0.4 }, weight: { a: 0.00001, b: 3 }, maturity: age >= 3 }
error_models:
  noisy: { sd: 0.1 * age }
  drifting: { parameters: { bias: 0.5, cv: 0.1 }, mean: age + bias * (year < 2006), sd: cv * mean, distribution: gamma }
  skewed: { parameters: { spread: 0.15 }, sd: spread, distribution: lognormal, cells: density }
  history: { by_year: { 2000: drifting, 2008: skewed } }
analyses:
  plain: &plain
    kind: catch_at_age_simulation
    years: 2000..2014
    species: perch
    fleets:
      trawl: &trawl { effort: 1 + 0.1 * (year - 2000), ages: { sample_size: 300 } }
    surveys:
      spring: &spring { cv: 0.1, time: 0.3, ages: { sample_size: 200, last_age: 6 } }
    truth: { ageing_error: noisy, parameters: &true { recruitment_mean: 5000, trawl_catchability: 0.2, trawl_selectivity_midpoint: 3.5, spring_catchability: 0.4 } }
    estimators: { right: noisy }

  changing:
    <<: *plain
    parameters: { sigma: { start: 0.2, scale: log, prior: { mean: 0.2, sd: 0.1 } } }
    natural_mortality: { start: 0.25, blocks: [2007], prior: { mean: 0.25, sd: 0.2 } }
    first_year: { fishing_mortality: { start: 0.1 } }
    recruitment: { form: beverton_holt, steepness: { start: 0.8 }, sd: 3 * sigma, bias_correction: true }
    spawning_time: 0.4
    fleets:
      trawl: { <<: *trawl, effort_sd: sigma, catchability: { random_walk: 0.5 * sigma }, selectivity: { form: double_logistic, midpoint: { trend: 2 }, reference: 4 } }
      line: { fishing_mortality: { start: 0.05, deviations: sigma }, years: 2004..2012, units: numbers, selectivity: { same_as: trawl } }
    surveys:
      spring: { <<: *spring, extra_sd: estimate, selectivity: { form: free, reference: 5 } }

  free:
    <<: *plain
    first_year: { form: free, ages: 2..6 }
    recruitment: { form: ricker, alpha: estimate, recruits: estimate, lag: 2 }
    fleets:
      trawl: { fishing_mortality: estimate, selectivity: dome, ages: { sample_size: 100, likelihood: multinomial, first_age: "if(year < 2005, 2, 1)" } }
    truth: { ageing_error: history }
    estimators: { estimated: { ageing_error: history, error_parameters: { bias: estimate, cv: { scale: log }, spread: estimate } } }

  formulas:
    <<: *plain
    length: 40 * (1 - exp(-0.4 * age))
    parameters: { a: { start: 9 }, b: { start: 1.3 }, c: { start: 21.3 } }
    recruitment: { formula: a * spawners^0.9 / (1 + abundance / 3000), spawning_time: 0.5 }
    fleets:
      trawl: { <<: *trawl, selectivity: "if(length < c, (length / c)^b, max(0.2, 1 - abs(length - c) / 40)) * min(1, sqrt(age / b))" }
    truth: { parameters: { recruitment_mean: 1000 } }
    estimators: { corrected: { ageing_error: noisy, correct_biology: true } }

  whales:
    kind: catch_at_age_simulation
    years: 2000..2011
    ages: 0..9
    sexes: [F, M]
    stocks: [east, west]
    areas:
      north: { stock: east, share: { start: 2, deviations: 0.2 } }
      south: { stock: east }
    parameters:
      m: { start: 0.15, scale: log }
      k: { start: 0.3, scale: log, by: sex, random_walk: { sd: 0.05, years: 2004..2008 } }
    natural_mortality: interpolate(age, 1, 0.3, 5, m)
    maturity: age >= 4
    availability: age >= 1
    growth: { linf: { start: 10, by: stock }, k: k, t0: -2, sd: estimate, lengths: 5..12 }
    recruitment: { form: density_dependent, capacity: { start: 20000 }, sd: 0.2, years: 2001..2011 }
    first_year: equilibrium
    fleets:
      exact: &pulse
        stock: east
        catch: 300
        units: numbers
        timing: start_of_year
        by_sex: true
        years: 2003..2010
        selectivity: { form: dome, of: length, peak: { deviations: 0.3 } }
        lengths: { sample_size: 200, first_length: 6 }
        age_length_keys: { sample_size: 100, first_length: 6, last_length: 10, first_age: 1 }
      estimated: { <<: *pulse, stock: west, by_sex: false, sd: 0.01, fishing_mortality: estimate, selectivity: { of: length } }
    surveys:
      sighting: { area: north, sd: 0.1, units: numbers, catchability: 1, selectivity: 1 }
      west: { stock: west, sd: 0.1, units: numbers, catchability: 1, time: 0.5, selectivity: (length > 7) * age / 9 }
    ageing_error: noisy
    estimators: { right: {} }

  by_catch:
    kind: catch_at_age_simulation
    years: 2000..2009
    ages: 1..6
    plus_group: spread
    natural_mortality: 4 / length^0.8
    growth: { linf: { start: 40 }, k: 0.4, sd: 0.1 * length, lengths: 5..55 by 5 }
    weight: 0.00001 * length^3
    maturity: 1 / (1 + exp(25 - length))
    first_year: { form: equilibrium, fishing_mortality: 0.1 }
    recruitment: { form: beverton_holt, sd: 0.2 }
    fleets:
      solved: { catch: 100 + 10 * (year - 2000), exact_catch: true, selectivity: { of: length }, ages: { sample_size: 200 } }
      estimated: { catch: 300, units: numbers, years: 2002..2009, ages: { sample_size: 200 } }
    surveys:
      spring: { cv: 0.1, catchability: 1, selectivity: length / 40, lengths: { sample_size: 200 } }
    ageing_error: noisy
    truth: { parameters: { recruitment_mean: 3000 } }
    estimators: { right: {} }
