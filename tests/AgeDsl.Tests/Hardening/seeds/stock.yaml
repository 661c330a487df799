agedsl: 1
data:
  series: { kind: table, file: series.csv }
  ages: { kind: table, file: canum.dat }
error_models:
  noisy: { parameters: { spread: 0.4 }, sd: spread }
analyses:
  fit:
    <<: &stock
      years: 2001..2006
      ages: 1..3
      natural_mortality: { start: 0.3, prior: { mean: 0.3, sd: 0.1 } }
      weight: 1 - exp(-0.5 * age)
      maturity: [0.2, 0.8, 1]
      recruitment: { form: beverton_holt, steepness: 0.8, sd: 0.5, lag: 1 }
      fleets:
        trawl: { catch: series.tonnes, sd: 0.1, fishing_mortality: estimate, selectivity: { midpoint: { random_walk: 0.1 }, width: 1 }, ages: { data: ages, sample_size: 50 } }
      surveys:
        spring: { index: series.survey, cv: 0.2, time: 0.5, selectivity: 1, catchability: 1 }
      advice: { annual_mortality: 0.5, years_ahead: 2 }
      starts: 1
    kind: catch_at_age
    retrospective: 1
    cases: { ignored: none, noisy: { ageing_error: noisy, correct_biology: true } }
  test: { <<: *stock, kind: catch_at_age_simulation, truth: { ageing_error: noisy }, estimators: { e: none }, replicates: 2 }
