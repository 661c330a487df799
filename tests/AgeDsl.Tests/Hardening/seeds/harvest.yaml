agedsl: 1
title: Invented, to be damaged
seed: 3
species:
  perch: { ages: 1..5, natural_mortality: 0.2 + 0.2 / age, growth: { linf: 60, k: 0.45, t0: -0.1 }, weight: { a: 0.01, b: 3 }, maturity: [0, 0.5, 1, 1, 1] }
data:
  key: { kind: age_length_key, file: key.csv }
error_models:
  reader: { parameters: { cv: 0.1 }, mean: "if(age <= 3, age, 3 + 0.8 * (age - 3))", sd: cv * mean, distribution: gamma }
  given: { matrix: { file: matrix.csv } }
  both: { by_year: { 1990: reader, 2000: given } }
analyses:
  growth: { kind: life_history, species: perch, data: key, error_models: [reader, given], replicates: 9, first_capture: 2, fishing_mortality: 0.4 }
  pool: { kind: dynamic_pool, species: perch, error_models: both, year: 1995, vary: { cv: 0.1..0.2 by 0.1 } }
  yield: { kind: yield_per_recruit, species: perch, first_capture: 2, recruit_age: 1, expect: { f_max: { value: 0.8, tolerance: 50% } } }
  shown: { kind: matrix, error_model: reader, ages: 1..5, read_ages: 1..4 }
  out: { kind: export, error_models: reader, ages: 1..5 }
