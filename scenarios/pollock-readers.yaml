agedsl: 1
title: Walleye pollock, from repeat readings to the optimal F
description: >-
  The repeat readings of Lai and Gunderson 1987 (Fisheries Research 5, 287-302) give the reading error,
  and that error is carried through their age-length key to the advice.
seed: 1987
units: { length: cm, weight: g }
labels: { fitted: Fitted error, as_in_the_paper: The paper's CV of 0.1, burn: break and burn }

species:
  pollock:
    ages: 1..16
    natural_mortality: 0.3
    weight: { a: 0.0075, b: 2.977 }

data:
  repeats:
    kind: readings
    file: data/pollock-repeat-reads.csv
    readers: { reader: [first, second] }
    count: count
    note: Table II.1 of Lai and Gunderson 1987. Its columns are a model-made restoration, the only one that fits the printed totals and means.
  methods:
    kind: readings
    file: data/pollock-surface-vs-burn.csv
    count: count
    note: Table III.1 of Lai and Gunderson 1987, restored in the same way.
  two_readers:
    kind: readings
    file: data/pollock-two-readers.csv
    count: count
    note: >-
      Table II.2 of Lai and Gunderson 1987, in a model-made restoration. One count is raised by 1 to meet its row's printed total.
      The layout then gives 9 of the 11 printed means, and 9 of the 11 SDs.
  methods_b:
    kind: readings
    file: data/pollock-surface-vs-burn-b.csv
    count: count
    note: Table III.2 of Lai and Gunderson 1987, in a model-made restoration that gives all 11 printed means, and 7 of the 11 SDs.
  key:
    kind: age_length_key
    file: data/pollock-age-length-key.csv
    note: The counts are Table I of Lai and Gunderson 1987, but the first age of each row is a model-made reconstruction.

error_models:
  fitted: { fitted: reader, uncertainty: true }
  as_in_the_paper: { sd: 0.1 * age }

analyses:
  advice:
    title: What the fitted error does to the advice
    kind: life_history
    species: pollock
    data: key
    error_models: [fitted, as_in_the_paper]
    replicates: 10000
    survival_from_age: 1
    first_capture: 3
    fishing_mortality: 0.65

  repeatability:
    title: One reader, twice (Table II.1)
    kind: precision
    data: repeats
    reference: reader
    expect:
      pairs.0.difference.p: { claim: Repeat readings do not differ systematically at the 1% level, above: 0.01, label: p within one reader }
      pairs.0.sd_on_age.p: { claim: Their SD rises with age, below: 0.01, label: p of no trend within one reader }
      pairs.0.sd_on_age.slope: { value: 0.122, tolerance: 0.005, label: Slope of the SD, source: Table II.1 }
      pairs.0.sd_on_age.intercept:
        label: Intercept of the SD
        value: -0.038
        source: Table II.1
        known_difference: the restored counts give another intercept

  between:
    title: Two readers (Table II.2)
    kind: precision
    data: two_readers
    reference: reference
    expect:
      pairs.0.difference.p: { claim: Repeat readings do not differ systematically at the 1% level, above: 0.01, label: p between two readers }
      pairs.0.sd_on_age.p: { claim: Their SD rises with age, below: 0.01, label: p of no trend between two readers }
      pairs.0.sd_on_age.slope: { value: 0.193, label: Slope of the SD, source: Table II.2 }
      pairs.0.sd_on_age.intercept: { value: -0.197, label: Intercept of the SD, source: Table II.2, known_difference: the counts are restored }

  reader:
    title: The error of that reader
    kind: reader_error
    data: repeats
    ages: 1..16

  methods:
    title: Break and burn against surface ages (Table III.1)
    kind: precision
    data: methods
    reference: surface
    expect:
      pairs.0.difference.mean: &older { claim: "Break and burn tends to read older, but not significantly at the 1% level", above: 0, label: The mean difference of reader A }
      pairs.0.difference.p: { <<: *older, above: 0.01, label: Its p }
      pairs.0.sd_on_log_age.slope: &iii { value: 0.103, label: Slope of the SD on logs, source: Table III.1 }

  methods_b:
    title: The same for a second reader (Table III.2)
    kind: precision
    data: methods_b
    reference: surface
    expect:
      pairs.0.difference.mean: { <<: *older, label: The mean difference of reader B }
      pairs.0.difference.p: { <<: *older, above: 0.01, label: Its p }
      pairs.0.sd_on_log_age.slope: { <<: *iii, value: 0.133, source: Table III.2, known_difference: the restored counts miss four of the printed SDs }

  regression:
    title: Break and burn, with surface ages taken as known
    kind: reader_error
    data: methods
    known: surface
    select_by: aic
