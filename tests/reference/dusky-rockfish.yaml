agedsl: 1
title: Gulf of Alaska dusky rockfish, 1977-2024
description: Model 22.5a of the NOAA Alaska Fisheries Science Center, from neutral starts. Biomass is in tonnes and numbers in millions.

data:
  biology: { kind: table, file: ../../../shared/reference/dusky-rockfish/biology.csv }
  landings: { kind: table, file: ../../../shared/reference/dusky-rockfish/catch.csv }
  trawl: { kind: table, file: ../../../shared/reference/dusky-rockfish/survey.csv }
  fishery_ages: { kind: table, file: ../../../shared/reference/dusky-rockfish/fishery_ages.csv }
  fishery_lengths: { kind: table, file: ../../../shared/reference/dusky-rockfish/fishery_lengths.csv }
  survey_ages: { kind: table, file: ../../../shared/reference/dusky-rockfish/survey_ages.csv }
  length_at_age: { kind: table, file: ../../../shared/reference/dusky-rockfish/length_at_age.csv }

error_models:
  readers: { matrix: { file: ../../../shared/reference/dusky-rockfish/ageing_error.csv }, normalise: false }

analyses:
  assessment:
    kind: catch_at_age
    years: 1977..2024
    ages: 4..33
    natural_mortality: 0.07
    weight: biology.weight
    maturity: biology.maturity
    female_share: 0.5
    recruitment:
      mean: { start: 20.085536923, min: 0.006737947, max: 22026.466 }
      sd: { start: 1.5, min: 0.3, max: 5, prior: { mean: 1.5, sd: 0.447213595 } }
    fleets:
      fishery:
        catch: landings.catch
        sd: sqrt(0.5)
        emphasis: if(year <= 1991, 2, 50)
        floor: 0.00001
        fishing_mortality: { start: 0.049787068368, min: 0.0000454, max: 2.718282, deviations: 0.5 }
        selectivity: &logistic
          midpoint: { start: 8, min: 1, max: 25 }
          width: { start: 3, min: 0.2, max: 20 }
        ages: fishery_ages
        lengths: { data: fishery_lengths, length_at_age: length_at_age }
    surveys:
      survey:
        index: trawl.biomass
        cv: trawl.se / trawl.biomass
        emphasis: 1.66
        with_constant: true
        catchability: { start: 1, min: 0.006737947, max: 148.4132, prior: { mean: 1, sd: 0.447213595 } }
        selectivity: *logistic
        ages: survey_ages
    advice: { spawning_ratio: 0.4, recruit_years: 1981..2020, spawning_time: 0.16666666667 }
    cases:
      published: readers
      no_ageing_error: none
    expect:
      cases.published.objective: { value: 315.458739, tolerance: 0.00001, source: MODEL.md }
      cases.published.parameter_count: { value: 132 }
      cases.published.components.fishery_catch: &term { value: 27.654869, tolerance: 0.0001 }
      cases.published.components.survey_index: { <<: *term, value: -13.315883 }
      cases.published.components.fishery_ages: { <<: *term, value: 48.136605 }
      cases.published.components.survey_ages: { <<: *term, value: 139.000728 }
      cases.published.components.fishery_lengths: { <<: *term, value: 49.715379 }
      cases.published.components.recruitment: { <<: *term, value: 28.598008 }
      cases.published.components.fishery_f_deviations: { <<: *term, value: 34.818445 }
      cases.published.components.survey_catchability_prior: { <<: *term, value: 0.194401 }
      cases.published.components.recruitment_sd_prior: { <<: *term, value: 0.656187 }
      cases.published.advice.f40: { value: 0.0902906, tolerance: 0.001% }
      cases.published.advice.b40: { value: 23786.8, tolerance: 0.001% }
      cases.no_ageing_error.objective: { value: 325.813367, tolerance: 0.00001 }
