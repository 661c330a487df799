agedsl: 1
title: How well double readings reveal reader error
description: >-
  The simulation study of Punt, Smith, KrusicGolub and Robertson 2008 (Canadian Journal of Fisheries and
  Aquatic Sciences 65, 1991-2005), and the number of double readings that a lab needs.
seed: 2008
labels:
  { v1: Variant 1, v2: Variant 2, v3: Variant 3, v4: Variant 4, v5: Variant 5, v6: Variant 6, v7: Variant 7, v8: Variant 8,
    among_1_to_4: Best of 1 to 4, among_3_to_6: Best of 3 to 6, among_3_4_7_8: "Best of 3, 4, 7 and 8", best_by_bic: Best by BIC,
    both: Bias for both, heifetz: Mean reading as true age, reader1: reader 1, reader2: reader 2 }

error_models:
  unbiased: &reader
    sd: 0.25 + 1.75 * (1 - exp(0.1 * (age - 1))) / (1 - exp(1.9))
    cells: density
    note: The paper only draws its true curves and age structure, so these are stand-ins. The SD is convex, with a CV of 0.14 at age 2, as the paper describes.
  under_ageing:
    <<: *reader
    mean: 1 + 14 * (1 - exp(-0.03 * (age - 1))) / (1 - exp(-0.57))
    note: A stand-in, which reads age 20 as 15.
  over_ageing:
    <<: *reader
    mean: 1.1 * age
    note: A stand-in.

analyses:
  variants:
    title: The eight variants (Figures 2, 5 and 6)
    <<: &study
      kind: reader_simulation
      ages: 1..20
      composition: age^2 * exp(-age / 2)
      readers: { reader1: unbiased, reader2: under_ageing }
      report_ages: [3, 9, 12]
      fish: 500
      replicates: 250
    models:
      v1: &v1 { readers: { reader1: &own { sd: curvilinear_sd, cells: density }, reader2: &same { sd: { same_as: reader1 }, cells: density } } }
      v2: &v2 { readers: { reader1: *own, reader2: *own } }
      v3: &v3 { readers: { reader1: *own, reader2: &biased_same { <<: *same, mean: curvilinear } } }
      v4: &v4 { readers: { reader1: *own, reader2: &biased_own { <<: *own, mean: curvilinear } } }

      # A constant CV, as in the paper's text. Its Table 2 has equation 3 on the CV.
      v5: { readers: { reader1: &cv { sd: constant_cv, cells: density }, reader2: *biased_same } }
      v6: { readers: { reader1: *cv, reader2: { <<: *cv, mean: curvilinear } } }
      v7: { readers: { reader1: *biased_own, reader2: *same } }
      v8: { readers: { reader1: *biased_own, reader2: *own } }
    select_among:
      among_1_to_4: [v1, v2, v3, v4]
      among_3_to_6: [v3, v4, v5, v6]
      among_3_4_7_8: [v3, v4, v7, v8]
    expect:
      samples.0.estimators.among_1_to_4.selected_percent.v3:
        claim: With 500 fish, BIC picks the true variant among 1 to 4 over 99% of the time
        above: 99
        label: The percentage for variant 3
      samples.0.estimators.among_3_to_6.selected_percent.v6:
        claim: Among variants 3 to 6 it generally picks 6
        above: 50
        label: The percentage for variant 6
        known_difference: which variant wins depends on the true SD, which is a stand-in here
      samples.0.estimators.v3.readers.reader2.mean.1.median: &recovered
        claim: With 500 fish and one unbiased reader, bias and SD are recovered
        above: -5
        below: 5
        label: The median error in % of reader 2's mean at age 9
      samples.0.estimators.v3.readers.reader1.sd.1.median: { <<: *recovered, label: That of the SD }

  sample_size:
    title: Sample size (Figures 3 and 4)
    <<: *study
    fish: [50, 100, 250, 500, 1000, 10000]
    report_ages: [1, 3, 9, 12, 15, 18]
    models: { v1: *v1, v2: *v2, v3: *v3, v4: *v4 }
    select_among: { best_by_bic: [v1, v2, v3, v4] }
    expect:
      samples.0.estimators.v3.readers.reader1.sd.1.median:
        claim: Small samples make the SD too low
        below: samples.5.estimators.v3.readers.reader1.sd.1.median
        label: The median error in % at age 3, with 50 fish against 10,000,

  bias_for_both:
    title: Bias estimated for both readers (Figures 7a and 7c)
    <<: *study
    models: &one_or_both
      v3: *v3
      both: { readers: { reader1: *biased_own, reader2: *biased_same } }

  correlated:
    title: Correlated readers (Figure 7b)
    <<: *study
    correlation: 0.71
    models: { v3: *v3 }
    expect:
      samples.0.estimators.v3.readers.reader1.sd.1.high:
        { claim: Correlated readers make the SD too low, below: 0, label: The 95% point of its error in % at age 9 }

  both_biased:
    title: Both readers biased (Figures 7d and 7e)
    <<: *study
    readers: { reader1: over_ageing, reader2: under_ageing }
    models: *one_or_both
    expect:
      samples.0.estimators.v3.readers.reader2.mean.1.high:
        { claim: "If both readers are biased, the mean readings come out wrong", below: 0, label: The 95% point of the error in % of reader 2's mean at age 9 }

  mean_age:
    title: The mean reading taken as the true age (Figure 12)
    <<: *study
    readers: { reader1: unbiased, reader2: unbiased }
    models:
      v1: *v1
      heifetz: { <<: *v1, true_age: mean_reading }
    expect:
      samples.0.estimators.heifetz.readers.reader1.sd.1.high:
        { claim: Taking the mean reading as the true age makes the SD too low, below: 0, label: The 95% point of its error in % at age 9 }

  planning:
    title: How many double readings give the SD within 20%?
    <<: *study
    readers: { reader1: unbiased, reader2: unbiased }
    fish: [100, 200, 400, 800, 1600]
    target_error: 20
    models: { v1: *v1 }
