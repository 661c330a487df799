agedsl: 1
title: Walleye pollock, eastern Bering Sea
description: >-
  What ageing error does to growth, survival and yield per recruit, after Lai and Gunderson 1987
  (Fisheries Research 5, 287-302). Lengths are in cm and yields in g per recruit.
seed: 1987

species:
  pollock:
    ages: 1..16
    natural_mortality: 0.3
    weight: { a: 0.0075, b: 2.977 }
    maturity: 1 / (1 + exp(-2 * (age - 3.5)))
    note: Maturity (half at age 3.5) is assumed, as the paper gives none. Only spawning biomass rests on it.
  as_published:
    ages: 1..16
    natural_mortality: 0.3
    growth: { linf: 73.79, k: 0.201, t0: -0.154 }
    weight: { winf: 2730 }

data:
  key:
    kind: age_length_key
    file: data/pollock-age-length-key.csv
    note: The counts are Table I of Lai and Gunderson 1987, but the first age of each row is a model-made reconstruction.

error_models:
  within_reader: { sd: 0.1 * age }
  between_readers: { sd: 0.2 * age }
  skewed_10: { distribution: lognormal, sd: 0.10 * log(age) }
  skewed_15: { distribution: lognormal, sd: 0.15 * log(age) }

  # Ages are right on average up to 3, and then rise by `gradient` for each true year.
  systematic: &systematic
    parameters: { gradient: 1, cv: 0.1 }
    mean: if(age <= 3, age, 3 + gradient * (age - 3))
    sd: cv * mean
  scales: { <<: *systematic, parameters: { gradient: 0.4, cv: 0.1 } }
  fin_rays: { <<: *systematic, parameters: { gradient: 0.7, cv: 0.1 } }
  over_ageing: { <<: *systematic, parameters: { gradient: 1.5, cv: 0.1 } }

analyses:
  random:
    title: Random error (Figures 3 and 4, Tables IV and V)
    <<: &study
      kind: life_history
      species: pollock
      data: key
      replicates: 10000
      growth_fit: mean_lengths
      survival_from_age: 1
      first_capture: 3
      fishing_mortality: 0.65
    error_models: [within_reader, between_readers, skewed_10, skewed_15]
    expect:
      reference.linf: &text { value: 73.79, source: text, known_difference: the key is a reconstruction }
      reference.k: { <<: *text, value: 0.201 }
      reference.t0: { <<: *text, value: -0.154 }
      reference.survival: { <<: *text, value: 0.707 }

      # Each tolerance is half the width of the paper's own 95% interval.
      cases.within_reader.linf.bias_percent: { value: -2.4, tolerance: 4.0, source: Table IV }
      cases.within_reader.k.bias_percent: { value: 5.6, tolerance: 14.0, source: Table IV }
      cases.within_reader.t0.bias_percent: { value: 1.0, tolerance: 99.7, source: Table IV }
      cases.within_reader.survival.bias_percent: { value: -0.1, tolerance: 0.55, source: Table IV }
      cases.between_readers.linf.bias_percent: { value: -4.4, tolerance: 4.3, source: Table IV }
      cases.between_readers.k.bias_percent: { value: 5.2, tolerance: 17.3, source: Table IV }
      cases.between_readers.t0.bias_percent: { value: 165.9, tolerance: 161.5, source: Table IV }
      cases.between_readers.survival.bias_percent: { value: 0.9, tolerance: 1.0, source: Table IV }
      cases.skewed_10.linf.bias_percent: { value: -8.4, tolerance: 3.55, source: Table IV }
      cases.skewed_10.k.bias_percent: { value: 17.5, tolerance: 19.75, source: Table IV }
      cases.skewed_10.survival.bias_percent: { value: 0.7, tolerance: 1.25, source: Table IV }
      cases.skewed_15.linf.bias_percent: { value: -8.8, tolerance: 3.4, source: Table IV }
      cases.skewed_15.k.bias_percent: { value: 17.1, tolerance: 20.2, source: Table IV }

      cases.skewed_10.t0.bias_percent: &t0
        value: 102.7
        source: Table IV
        known_difference: with the reconstructed key t0 moves the other way
      cases.skewed_15.t0.bias_percent: { <<: *t0, value: 182.8 }
      cases.within_reader.f_max.at_mean: &optimum
        value: 0.674
        source: Table V
        known_difference: the reconstructed key has another growth curve
      cases.between_readers.f_max.at_mean: { <<: *optimum, value: 0.748 }
      cases.skewed_10.f_max.at_mean: &skewed
        value: 0.861
        source: Table V
        known_difference: F max rises less, since t0 moves the other way
      cases.skewed_15.f_max.at_mean: { <<: *skewed, value: 0.928 }
      cases.within_reader.best_first_capture.at_mean: { <<: *optimum, value: 4.088 }
      cases.between_readers.best_first_capture.at_mean: { <<: *optimum, value: 3.905 }
      cases.skewed_10.best_first_capture.at_mean: { <<: *optimum, value: 3.705 }
      cases.skewed_15.best_first_capture.at_mean: { <<: *optimum, value: 3.601 }

  methods:
    title: Under-ageing and over-ageing (Figures 5, 6, 8 and 9)
    <<: *study
    error_models: [scales, fin_rays, over_ageing]
    vary: { cv: [0.1, 0.2] }

  gradient:
    title: From strong under-ageing to over-ageing (Figure 7)
    <<: *study
    error_models: [systematic]
    vary: { cv: [0.1, 0.2], gradient: 0.2..1.5 by 0.1 }

  published:
    title: Yield with the paper's own growth curve (Table V)
    kind: yield_per_recruit
    species: as_published
    first_capture: 3
    fishing_mortality: 0.65
    expect:
      f_max: { value: 0.633, source: Table V }
      best_first_capture: { value: 4.199, source: Table V }
      # The paper rounds Winf to 2,730 g, which moves a yield by up to 0.02%.
      yield_at_f_max: { value: 136.57, tolerance: 0.02%, source: Table V }
      yield_at_best_first_capture: { value: 146.63, tolerance: 0.02%, source: Table V }
