agedsl: 1
title: One of each analysis that is shared out
species:
  perch: { ages: 1..5, natural_mortality: 0.4, growth: { linf: 60, k: 0.45 }, weight: { a: 0.01, b: 3 }, maturity: age >= 2, note: Invented. }
data:
  key: { kind: age_length_key, file: key.csv, note: Invented. }
error_models:
  reader: { parameters: { cv: 0.1 }, sd: cv * age }
analyses:
  growth: { kind: life_history, species: perch, data: key, error_models: reader, replicates: 200, vary: { cv: [0.1, 0.2] } }
  pool: { kind: dynamic_pool, species: perch, error_models: reader, vary: { cv: 0.05..0.5 by 0.05 } }
  readers:
    kind: reader_simulation
    ages: 1..5
    composition: 1
    readers: { a: reader, b: reader }
    fish: [50, 200]
    replicates: 9
    models: { same: { readers: { all: { sd: constant_cv } } } }
  stock:
    kind: catch_at_age_simulation
    years: 2001..2010
    species: perch
    fleets:
      trawl: { effort: year - 1995, ages: { sample_size: 100 } }
    surveys:
      spring: { cv: 0.2, selectivity: 1 }
    truth: { ageing_error: reader, parameters: { trawl_catchability: 0.04 } }
    estimators: { ignored: none, known: reader }
    replicates: 7
