agedsl: 1
title: Walleye pollock, eastern Bering Sea
description: >-
  What ageing error does to growth, survival and yield per recruit, after Lai and Gunderson 1987
  (Fisheries Research 5, 287-302).
seed: 1987
units: { length: cm, weight: g }
labels:
  within_reader: Normal, CV 0.1
  between_readers: Normal, CV 0.2
  skewed_10: Skewed, 0.10
  skewed_15: Skewed, 0.15
  scales: Scales
  fin_rays: Fin rays
  over_ageing: Over-ageing
  scales_by_age: Scales, SD by true age
  fin_rays_by_age: Fin rays, SD by true age
  over_ageing_by_age: Over-ageing, SD by true age
  systematic: SD as printed
  systematic_by_age: SD by true age
  as_published: Pollock, as published
  table_iv: Table IV's pollock
  row: row of Table IV
  cv: CV
  fitted: Pollock, with corrected growth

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

  fitted:
    ages: 1..16
    natural_mortality: 0.3
    growth: { fitted: corrected, case: within_reader }
    weight: { a: 0.0075, b: 2.977 }

  # The paper's growth curve, moved by the mean biases of each row of its Table IV.
  table_iv:
    ages: 1..16
    natural_mortality: 0.3
    parameters: { row: 1 }
    growth:
      k: 0.201 * (1 + interpolate(row, 1, 5.6, 2, 5.2, 3, 17.5, 4, 17.1) / 100)
      t0: -0.154 * (1 + interpolate(row, 1, 1.0, 2, 165.9, 3, 102.7, 4, 182.8) / 100)
    weight:
      winf: 2730 * (1 + interpolate(row, 1, -2.4, 2, -4.4, 3, -8.4, 4, -8.8) / 100)^2.977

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

  # The paper can be read a second way, in which the SD follows the true age.
  systematic_by_age: &by_age
    <<: *systematic
    sd: cv * age
    note: The paper prints an SD in proportion to the mean reading. An SD in proportion to the true age is our inference from its results.
  scales_by_age: { <<: *by_age, parameters: { gradient: 0.4, cv: 0.1 } }
  fin_rays_by_age: { <<: *by_age, parameters: { gradient: 0.7, cv: 0.1 } }
  over_ageing_by_age: { <<: *by_age, parameters: { gradient: 1.5, cv: 0.1 } }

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

      cases.within_reader.harvest.f_max: &raises
        claim: Random error raises the best F
        above: reference.harvest.f_max
      cases.between_readers.harvest.f_max: { <<: *raises, above: cases.within_reader.harvest.f_max }
      cases.skewed_10.harvest.f_max: *raises
      cases.skewed_15.harvest.f_max: { <<: *raises, above: cases.skewed_10.harvest.f_max }
      cases.within_reader.harvest.best_first_capture: &lowers
        claim: Random error lowers the best age at first capture
        below: reference.harvest.best_first_capture
      cases.skewed_10.harvest.best_first_capture: *lowers
      cases.within_reader.linf.mean:
        claim: Random error makes Linf too low and K too high
        below: reference.linf
      cases.within_reader.k.mean: { claim: Random error makes Linf too low and K too high, above: reference.k }
      cases.skewed_10.t0.mean:
        claim: Skewed error moves t0 further below zero
        below: reference.t0
        known_difference: the sign is unexplained, and stays when the key's large fish are moved to fit the paper's curve

      # The paper's figures are means of 200 replicates, and its intervals hold single ones.
      # So each tolerance is half the width of its interval over the square root of 200, plus 0.05 for rounding.
      cases.within_reader.linf.bias_percent: { value: -2.4, tolerance: 0.33, source: Table IV }
      cases.within_reader.k.bias_percent: { value: 5.6, tolerance: 1.04, source: Table IV }
      cases.within_reader.t0.bias_percent: { value: 1.0, tolerance: 7.1, source: Table IV }
      cases.within_reader.survival.bias_percent: &iv { value: -0.1, tolerance: 0.09, source: Table IV, known_difference: the key is a reconstruction }
      cases.between_readers.linf.bias_percent: { value: -4.4, tolerance: 0.35, source: Table IV }
      cases.between_readers.k.bias_percent: { <<: *iv, value: 5.2, tolerance: 1.27 }
      cases.between_readers.t0.bias_percent: { <<: *iv, value: 165.9, tolerance: 11.5 }
      cases.between_readers.survival.bias_percent: { <<: *iv, value: 0.9, tolerance: 0.12 }
      cases.skewed_10.linf.bias_percent: { <<: *iv, value: -8.4, tolerance: 0.3 }
      cases.skewed_10.k.bias_percent: { <<: *iv, value: 17.5, tolerance: 1.45 }
      cases.skewed_10.survival.bias_percent: { <<: *iv, value: 0.7, tolerance: 0.14 }
      cases.skewed_15.linf.bias_percent: { <<: *iv, value: -8.8, tolerance: 0.29 }
      cases.skewed_15.k.bias_percent: { <<: *iv, value: 17.1, tolerance: 1.48 }

      cases.skewed_10.t0.bias_percent: &t0
        value: 102.7
        tolerance: 13.1
        source: Table IV
        known_difference: t0 moves the other way, which is unexplained
      cases.skewed_15.t0.bias_percent: { <<: *t0, value: 182.8, tolerance: 14.4 }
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
    title: Under-ageing and over-ageing, with the SD as printed (Figures 5, 6, 8 and 9)
    <<: *study
    error_models: [scales, fin_rays, over_ageing]
    vary: { cv: [0.1, 0.2] }
    expect:
      runs.0.cases.scales.f_max.at_mean: &printed
        claim: Scales lead to overfishing, with the SD as printed
        above: runs.0.reference.harvest.f_max
        known_difference: at a CV of 0.1 scales lower the best F, the reverse of the paper's headline
      runs.1.cases.scales.f_max.at_mean: *printed
      runs.0.cases.scales.survival.bias_percent: { claim: Scales make survival too low, below: 0 }
      runs.0.cases.over_ageing.f_max.at_mean: &conservative
        claim: Over-ageing is conservative
        below: runs.0.reference.harvest.f_max
        known_difference: with the reconstructed key, over-ageing raises the best F

  methods_by_age:
    title: The same, with the SD in proportion to the true age
    <<: *study
    error_models: [scales_by_age, fin_rays_by_age, over_ageing_by_age]
    vary: { cv: [0.1, 0.2] }
    expect:
      runs.0.cases.scales_by_age.f_max.at_mean: &overfishing
        claim: Scales lead to overfishing, with the SD in proportion to the true age
        above: runs.0.reference.harvest.f_max
      runs.1.cases.scales_by_age.f_max.at_mean: *overfishing
      runs.0.cases.over_ageing_by_age.f_max.at_mean: *conservative

  gradient:
    title: From strong under-ageing to over-ageing, under both readings of the SD (Figure 7)
    <<: *study
    error_models: [systematic, systematic_by_age]
    vary: { cv: [0.1, 0.2], gradient: 0.2..1.5 by 0.1 }

  # The paper takes the key's ages as true, and adds error. This takes them as misread, and removes it.
  corrected:
    title: Growth corrected for the error, if the key's own ages hold it
    kind: growth
    data: key
    ages: 1..20
    error_models: [within_reader, between_readers]

  corrected_yield:
    title: Yield with the growth that is corrected for a CV of 0.1
    kind: yield_per_recruit
    species: fitted
    first_capture: 3
    fishing_mortality: 0.65

  table_v:
    title: Table V from Table IV, which needs no key
    kind: yield_per_recruit
    species: table_iv
    first_capture: 3
    fishing_mortality: 0.65
    vary: { row: [1, 2, 3, 4] }
    expect:
      runs.0.f_max: { value: 0.674, source: Table V }
      runs.1.f_max: { value: 0.748, source: Table V, known_difference: the paper's two tables disagree in this row }
      runs.2.f_max: &near { value: 0.861, source: Table V, known_difference: "it is within 1%, and Table IV is rounded" }
      runs.3.f_max: { <<: *near, value: 0.928 }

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
