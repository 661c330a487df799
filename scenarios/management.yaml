agedsl: 1
title: What ageing error costs over thirty years of management
description: >
  The manual's small stock is managed in a closed loop. Each year it is sampled, its fish are misread, the assessment is
  refitted, and the advised catch is taken.
units: { biomass: t, numbers: thousands }

data:
  biology: { kind: table, file: ../docs/examples/biology.csv }
  landings: { kind: table, file: ../docs/examples/catch.csv }
  trawl: { kind: table, file: ../docs/examples/survey.csv }
  ages: { kind: table, file: ../docs/examples/ages.csv }

error_models:
  otoliths: { sd: cv * age, parameters: { cv: 0.1 } }
  trained: { sd: 0.05 * age, note: An assumed error. }
  too_young: { mean: 0.8 * age, sd: 0.1 * age, note: An assumed error. }

analyses:
  assessment:
    kind: catch_at_age
    title: The assessment today
    note: The stock and its data are simulated.
    years: 2001..2020
    ages: 1..8
    fbar: 4..7
    plus_group: last_age
    natural_mortality: 0.25
    weight: biology.weight
    maturity: biology.maturity
    fleets:
      trawlers: { catch: landings.tonnes, ages: ages }
    surveys:
      spring: { index: trawl.biomass, cv: trawl.cv, selectivity: 1 }
    advice: { spawning_ratio: 0.4, overfishing_ratio: 0.35, rule: tier_3 }
    cases:
      corrected: otoliths
      ignored: none
    retrospective: 4
    profiles:
      natural_mortality: 0.1..0.4 by 0.05
      error_cv: 0.06..0.14 by 0.01

  management:
    kind: closed_loop
    title: Thirty years of advice
    assessment: assessment
    years: 30
    replicates: 100
    limit: 0.25
    procedures:
      error_known: {}
      error_ignored: { assumed_error: none }
      better_readers: { true_error: trained }
      unnoticed_bias: { true_error: too_young, assumed_error: otoliths }
      every_third_year: { interval: 3 }
      perfect: { perfect_information: true }
