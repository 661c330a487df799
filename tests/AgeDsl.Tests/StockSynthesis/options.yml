# Variants of the simulated model in docs/examples/snapper. Under 'lines', the line that ends in each comment is replaced.
# The figures are those of Stock Synthesis 3.30.25 at the starting values: ss3 -nohess -maxfn 0 -phase 50
- name: as it stands
  stock_synthesis: { objective: 491.577, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
- name: Pope's catch
  stock_synthesis: { objective: 492.224, last_ssb: 2488.5, overfishing_limit: 744.125, last_catch: 635.043 }
  lines:
    "hybrid F": [1]
    "highest F": [0.9]
    "passes": []
- name: F as parameters
  stock_synthesis: { objective: 1774.11, last_ssb: 2420.81, overfishing_limit: 718.922, last_catch: 627.617 }
  lines:
    "hybrid F": [2]
    "passes": [0.1 1 0]
- name: Ricker recruits
  stock_synthesis: { objective: 516.579, last_ssb: 1700.24, overfishing_limit: 480.658, last_catch: 361.015 }
  lines:
    "Beverton and Holt": [2]
- name: autocorrelated recruits
  stock_synthesis: { objective: 491.577, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "autocorrelation": [-1 1 0.4 0 0 0 4 0 0 0 0 0 0 0]
- name: Richards growth
  stock_synthesis: { objective: 509.646, last_ssb: 2748.95, overfishing_limit: 794.091, last_catch: 668.572 }
  lines:
    "von Bertalanffy growth": [2]
    "K, females": [0.05 0.6 0.24 0 0 0 2 0 0 0 0 0 0 0, 0.1 3 1.3 0 0 0 3 0 0 0 0 0 0 0]
    "K, males": [0.05 0.6 0.28 0 0 0 2 0 0 0 0 0 0 0, 0.1 3 0.8 0 0 0 3 0 0 0 0 0 0 0]
- name: growth cessation
  stock_synthesis: { objective: 576.641, last_ssb: 2581.81, overfishing_limit: 787.838, last_catch: 661.401 }
  lines:
    "von Bertalanffy growth": [8]
    "young age": [0]
    "old age": [999]
    "young length, females": [8 30 11 0 0 0 2 0 0 0 0 0 0 0]
    "K, females": [1 20 7 0 0 0 2 0 0 0 0 0 0 0, 0.1 3 0.7 0 0 0 3 0 0 0 0 0 0 0]
    "K, males": [1 20 7 0 0 0 2 0 0 0 0 0 0 0, 0.1 3 0.9 0 0 0 3 0 0 0 0 0 0 0]
- name: growth in time blocks
  stock_synthesis: { objective: 496.485, last_ssb: 2943.06, overfishing_limit: 851.605, last_catch: 676.446 }
  lines:
    "K, females": [0.05 0.6 0.24 0 0 0 2 0 0 0 0 0 1 2]
    "share of females": [0.01 0.99 0.5 0 0 0 -1 0 0 0 0 0 0 0, 0.05 0.6 0.29 0 0 0 3]
- name: mortality at breakpoints
  stock_synthesis: { objective: 577.32, last_ssb: 1005.64, overfishing_limit: 311.945, last_catch: 327.279 }
  lines:
    "one natural mortality": [1, 2, 2 6]
    "M, females": [0.05 0.6 0.35 0 0 0 3 0 0 0 0 0 0 0, 0.05 0.6 0.22 0 0 0 3 0 0 0 0 0 0 0]
    "M, males": [0.05 0.6 0.4 0 0 0 -3 0 0 0 0 0 0 0, 0.05 0.6 0.25 0 0 0 -3 0 0 0 0 0 0 0]
- name: SD of length by age
  stock_synthesis: { objective: 499.66, last_ssb: 2423.72, overfishing_limit: 720.551, last_catch: 619.55 }
  lines:
    "CV by length": [3]
    "young CV, females": [0.5 9 2.2 0 0 0 -3 0 0 0 0 0 0 0]
    "old CV, females": [0.5 9 4.4 0 0 0 -3 0 0 0 0 0 0 0]
    "young CV, males": [0.5 9 2.2 0 0 0 -3 0 0 0 0 0 0 0]
    "old CV, males": [0.5 9 4.4 0 0 0 -3 0 0 0 0 0 0 0]
- name: spline selectivity
  stock_synthesis: { objective: 483.952, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "Survey by length": [27 0 0 3]
    "survey midpoint": [0 2 0 0 0 0 -9 0 0 0 0 0 0 0, -1 1 0.2 0 0 0 3 0 0 0 0 0 0 0, -1 1 -0.01 0 0 0 3 0 0 0 0 0 0 0, 6 70 16 0 0 0 -9 0 0 0 0 0 0 0, 6 70 30 0 0 0 -9 0 0 0 0 0 0 0, 6 70 50 0 0 0 -9 0 0 0 0 0 0 0]
    "survey width": [-9 7 -2.5 0 0 0 2 0 0 0 0 0 0 0, -9 7 0 0 0 0 -2 0 0 0 0 0 0 0, -9 7 0.2 0 0 0 2 0 0 0 0 0 0 0]
- name: random walk by age
  stock_synthesis: { objective: 511.649, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "Survey by age": [17 0 0 4]
    "survey width": [1 30 9 0 0 0 3 0 0 0 0 0 0 0, -1002 3 -1000 0 0 0 -2 0 0 0 0 0 0 0, -5 9 0 0 0 0 -2 0 0 0 0 0 0 0, -5 9 0.6 0 0 0 2 0 0 0 0 0 0 0, -5 9 0.2 0 0 0 2 0 0 0 0 0 0 0, -5 9 0 0 0 0 -2 0 0 0 0 0 0 0]
- name: selectivity of males
  stock_synthesis: { objective: 498.064, last_ssb: 2407.04, overfishing_limit: 703.308, last_catch: 610.362 }
  lines:
    "Trawl by length": [24 1 3 0]
    "retention of males": [-10 10 0 0 0 0 -3 0 0 0 0 0 0 0, -15 15 -3 0 0 0 3 0 0 0 0 0 0 0, -5 5 -0.3 0 0 0 3 0 0 0 0 0 0 0, -5 5 0 0 0 0 -3 0 0 0 0 0 0 0, -5 5 0 0 0 0 -3 0 0 0 0 0 0 0, 0 2 0.85 0 0 0 3 0 0 0 0 0 0 0]
- name: selectivity in time blocks
  stock_synthesis: { objective: 524.779, last_ssb: 2566.12, overfishing_limit: 807.919, last_catch: 674.529 }
  lines:
    "peak": [20 60 38 0 0 0 2 0 0 0 0 0 1 2]
    "survey width": [1 30 9 0 0 0 3 0 0 0 0 0 0 0, 20 60 41 0 0 0 3]
- name: deviations in selectivity
  stock_synthesis: { objective: 491.577, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "survey midpoint": [10 50 24 0 0 0 2 0 2 2005 2015 4 0 0]
    "survey width": [1 30 9 0 0 0 3 0 0 0 0 0 0 0, 0.01 9 1.5 0 0 0 -5, -1 1 0 0 0 0 -5]
- name: discard mortality
  stock_synthesis: { objective: 489.94, last_ssb: 2563.09, overfishing_limit: 776.265, last_catch: 653.681 }
  lines:
    "Trawl by length": [24 2 0 0]
    "retention of males": [-10 10 0 0 0 0 -3 0 0 0 0 0 0 0, -20 50 -10 0 0 0 -3 0 0 0 0 0 0 0, 0.1 10 1 0 0 0 -3 0 0 0 0 0 0 0, 0 1 0.4 0 0 0 -3 0 0 0 0 0 0 0, -5 5 0 0 0 0 -3 0 0 0 0 0 0 0]
- name: Dirichlet-multinomial
  stock_synthesis: { objective: 956.865, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "Trawl ages": [-1 0.0001 0 0 1 1 1]
    "survey width": [1 30 9 0 0 0 3 0 0 0 0 0 0 0, -5 9 0.5 0 1.8 6 3 0 0 0 0 0 0 0]
- name: compressed tails
  stock_synthesis: { objective: 468.5, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "Survey lengths": [0.01 0.001 2 1 0 0 1]
- name: mean weight
  stock_synthesis: { objective: 491.412, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "mean body size": [1, 30, 2010 7 1 2 2 1.1 0.1, 2015 7 1 1 1 27 0.1, -9999 0 0 0 0 0 0]
- name: mean length at age
  stock_synthesis: { objective: 511.87, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "mean size at age": [1, 2012 7 2 3 0 2 0 22 28 34 39 42 45 48 50 51 54 22 28 33 37 40 43 44 46 47 48 12 12 12 12 12 12 12 12 12 12 12 12 12 12 12 12 12 12 12 12, -9999 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0]
- name: variance adjustments and lambdas
  stock_synthesis: { objective: 207.611, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "variance adjustments": [1 2 0.05, 4 1 0.5, 5 1 0.3, -9999 0 0]
    "lambdas": [4 2 1 0.5 1, -9999 0 0 0 0]
- name: a forecast at MSY
  stock_synthesis: { objective: 491.577, last_ssb: 2494.78, overfishing_limit: 1137.25, last_catch: 829.23 }
  lines:
    "forecast at the target spawning ratio": [2]
    "control rule: ramp and buffer on the catch": [2]
- name: a multiplier of late recruits
  stock_synthesis: { objective: 491.839, last_ssb: 2494.78, overfishing_limit: 725.383, last_catch: 464.125 }
  lines:
    "recruits from the curve": [1]
    "times this, in the forecast": [0.6]
- name: unfished late recruits
  stock_synthesis: { objective: 494.083, last_ssb: 2566.64, overfishing_limit: 783.932, last_catch: 755.817 }
  lines:
    "recruits from the curve": [2]
    "cycles, bounds, and stated deviations": [0 -5 5 3, 2017 0.4, 2018 -0.4, 2020 0.6]
    "early and late deviations": [0 -4 4 1]
- name: mean late recruits
  stock_synthesis: { objective: 494.186, last_ssb: 2566.64, overfishing_limit: 778.008, last_catch: 699.328 }
  lines:
    "recruits from the curve": [4]
    "years of selectivity, relative F and recruits": [0 0 -2 0 2010 2017]
    "cycles, bounds, and stated deviations": [0 -5 5 3, 2017 0.4, 2018 -0.4, 2020 0.6]
    "early and late deviations": [0 -4 4 1]
- name: a discard marked as unfitted
  stock_synthesis: { objective: 492.476, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "discards of 2012": [2012 7 1 -0.0423 0.2]
- name: MSY set to the target spawning ratio
  stock_synthesis: { objective: 491.577, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "search for MSY": [1]
    "forecast at the target spawning ratio": [2]
- name: a ramp on an MSY that is set to the target biomass
  stock_synthesis: { objective: 491.577, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 626.232 }
  lines:
    "search for MSY": [3]
    "the ramp refers to the unfished stock": [3]
    "top of the ramp": [1.8]
- name: full bias correction
  stock_synthesis: { objective: 484.314, last_ssb: 2360.85, overfishing_limit: 701.43, last_catch: 602.642 }
  lines:
    "bias ramp": [1994 2001 2016 2020 -1]
    "early and late deviations": [0 -4 4 1]
- name: full bias correction from the first loop
  stock_synthesis: { objective: 484.314, last_ssb: 2360.85, overfishing_limit: 701.428, last_catch: 572.323 }
  lines:
    "bias ramp": [1994 2001 2016 2020 -1]
    "first loop with random recruits": [1]
    "early and late deviations": [0 -4 4 1]
- name: autocorrelated recruits with stated deviations
  stock_synthesis: { objective: 495.577, last_ssb: 2566.64, overfishing_limit: 779.055, last_catch: 720.757 }
  lines:
    "autocorrelation": [-1 1 0.4 0 0 0 -4 0 0 0 0 0 0 0]
    "cycles, bounds, and stated deviations": [0 -5 5 8, 2017 0.4, 2018 -0.4, 2020 0.6, 2021 0.24, 2022 0.096, 2023 0.0384, 2024 0.01536, 2025 0.006144]
    "early and late deviations": [0 -4 4 1]
- name: fixed deviations in the forecast
  stock_synthesis: { objective: 492.203, last_ssb: 2494.78, overfishing_limit: 749.881, last_catch: 640.362 }
  lines:
    "cycles, bounds, and stated deviations": [0 -5 5 1, 2022 0.5]
    "early and late deviations": [0 -4 -1 1]
- name: a negative male mortality and CV
  stock_synthesis: { objective: 523.353, last_ssb: 2673.84, overfishing_limit: 856.326, last_catch: 709.817 }
  lines:
    "M, males": [-1 0.6 -0.28 0 0 0 -3 0 0 0 0 0 0 0]
    "old CV, males": [-1 0.3 -0.05 0 0 0 -3 0 0 0 0 0 0 0]
- name: further standard errors
  stock_synthesis: { objective: 491.577, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "no further standard errors": [2, 0 0 0 0, 0 0, 0 0 0, 0 0, 0, 0]
- name: a step in mortality
  stock_synthesis: { objective: 553.268, last_ssb: 1156.32, overfishing_limit: 341.929, last_catch: 350.483 }
  lines:
    "one natural mortality": [1, 2, 4 4]
    "M, females": [0.05 0.6 0.35 0 0 0 3 0 0 0 0 0 0 0, 0.05 0.6 0.22 0 0 0 3 0 0 0 0 0 0 0]
    "M, males": [0.05 0.6 0.4 0 0 0 -3 0 0 0 0 0 0 0, 0.05 0.6 0.25 0 0 0 -3 0 0 0 0 0 0 0]
- name: ageing SDs of 0
  stock_synthesis: { objective: 570.672, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "SDs of the first definition": [0 0 0 0.54 0.62 0.7 0.78 0.86 0.94 1.02 1.1 1.18 1.26 1.34 1.42]
- name: odd prior types
  stock_synthesis: { objective: 491.577, last_ssb: 2494.78, overfishing_limit: 748.54, last_catch: 638.44 }
  lines:
    "K, females": [0.05 0.6 0.24 0.3 0.01 0.8 2 0 0 0 0 0 0 0]
    "K, males": [0.05 0.6 0.28 0.3 0.01 -3 2 0 0 0 0 0 0 0]
    "steepness": [0.2 1 0.75 0.7 0.01 99 -4 0 0 0 0 0 0 0]
