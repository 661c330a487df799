agedsl: 1
title: Walleye pollock, from repeat readings to the optimal F
description: >-
  The repeat readings of Lai and Gunderson 1987 (Fisheries Research 5, 287-302) give the reading error,
  and that error is carried through their age-length key to the advice.
seed: 1987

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
      pairs.0.sd_on_age.slope: { value: 0.122, tolerance: 0.005, source: Table II.1 }
      pairs.0.sd_on_age.intercept:
        value: -0.038
        source: Table II.1
        known_difference: the restored counts give another intercept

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

  regression:
    title: Break and burn, with surface ages taken as known
    kind: reader_error
    data: methods
    known: surface
    select_by: aic
