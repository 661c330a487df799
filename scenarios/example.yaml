agedsl: 1
title: What reading scales too young does to the advice
species:
  cod: { ages: 1..25, natural_mortality: 0.2, note: An invented stock.,
         growth: { linf: 110, k: 0.2 }, weight: { a: 0.01, b: 3 } }
error_models:
  scales: { mean: 0.8 * age, sd: 0.1 * mean, note: An assumed error. }
analyses:
  harvest: { kind: dynamic_pool, species: cod,
             error_models: [scales], first_capture: 3, catch_curve_ages: 3..12 }
