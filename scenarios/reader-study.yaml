agedsl: 1
title: How well double readings reveal reader error
description: >-
  The simulation study of Punt, Smith, KrusicGolub and Robertson 2008 (Canadian Journal of Fisheries and
  Aquatic Sciences 65, 1991-2005), and the number of double readings that a lab needs.
seed: 2008

error_models:
  unbiased: &reader
    sd: 0.25 + 0.75 * (1 - exp(-0.1 * (age - 1))) / (1 - exp(-1.9))
    cells: density
    note: The paper only draws its true curves and age structure, so these are stand-ins.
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
      samples.0.estimators.among_1_to_4.selected_percent.v3: { value: 100, tolerance: 1, source: "the text: over 99%" }
      samples.0.estimators.among_3_to_6.selected_percent.v6:
        value: 75
        tolerance: 25
        source: "the text: generally variant 6"
        known_difference: which variant wins depends on how near the true SD is to a constant CV, and the true SD here is a stand-in

  sample_size:
    title: Sample size (Figures 3 and 4)
    <<: *study
    fish: [50, 100, 250, 500, 1000, 10000]
    report_ages: [1, 3, 9, 12, 15, 18]
    models: { v1: *v1, v2: *v2, v3: *v3, v4: *v4 }
    select_among: { best_by_bic: [v1, v2, v3, v4] }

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

  both_biased:
    title: Both readers biased (Figures 7d and 7e)
    <<: *study
    readers: { reader1: over_ageing, reader2: under_ageing }
    models: *one_or_both

  mean_age:
    title: The mean reading taken as the true age (Figure 12)
    <<: *study
    readers: { reader1: unbiased, reader2: unbiased }
    models:
      v1: *v1
      heifetz: { <<: *v1, true_age: mean_reading }

  planning:
    title: How many double readings give the SD within 20%?
    <<: *study
    readers: { reader1: unbiased, reader2: unbiased }
    fish: [100, 200, 400, 800, 1600]
    target_error: 20
    models: { v1: *v1 }
