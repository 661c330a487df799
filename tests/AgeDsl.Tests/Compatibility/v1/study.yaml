agedsl: 1
title: What users stored in version 1 of the formats
species:
  perch: { ages: 1..5, natural_mortality: 0.4, growth: { linf: 60, k: 0.45 }, weight: { a: 0.01, b: 3 }, maturity: age >= 2, note: Invented. }
data:
  key: { kind: age_length_key, file: key.csv, note: Invented. }
error_models:
  reader: { parameters: { cv: 0.1 }, sd: cv * age }
analyses:
  growth: { kind: life_history, species: perch, data: key, error_models: reader, replicates: 3, vary: { cv: [0.1, 0.2] } }
  readers:
    kind: reader_simulation
    ages: 1..5
    composition: 1
    readers: { a: reader, b: reader }
    fish: 200
    replicates: 3
    models: { same: { readers: { all: { sd: constant_cv } } } }
  stock:
    kind: catch_at_age_simulation
    years: 2001..2010
    species: perch
    fleets:
      trawl: { effort: year - 1995, ages: { sample_size: 100 } }
    surveys:
      spring: { cv: 0.2, selectivity: 1 }
    truth: { ageing_error: reader, parameters: { trawl_catchability: 0.04, trawl_selectivity_midpoint: 3 } }
    estimators: { ignored: none, known: reader }
    replicates: 3
