# An invented stock.
0      # weights come from growth
1      # growth patterns
1      # platoons
4      # one settlement
1
1
0
1 1 1 0
1      # patterns of time blocks
1
2011 2020
1      # time-varying parameters keep their bounds
1 1 1 1 1  # and are all listed here

0      # one natural mortality
1      # von Bertalanffy growth
1      # young age
12     # old age
-999   # length of the plus group
0
0      # added to the SD of length
0      # CV by length
1      # maturity by length
2      # first mature age
1      # eggs by weight
0      # no change of sex
1      # males have their own parameters
# least, greatest, start, prior mean, prior SD, prior type, phase, and seven settings for changes over time
0.05 0.6 0.25 -1.386 0.2 3 3 0 0 0 0 0 0 0  # M, females
8 30 18 0 0 0 2 0 0 0 0 0 0 0  # young length, females
40 70 55 0 0 0 2 0 0 0 0 0 0 0  # old length, females
0.05 0.6 0.24 0 0 0 2 0 0 0 0 0 0 0  # K, females
0.03 0.3 0.12 0 0 0 -3 0 0 0 0 0 0 0  # young CV, females
0.03 0.3 0.08 0 0 0 -3 0 0 0 0 0 0 0  # old CV, females
0 1 1.2e-05 0 0 0 -3 0 0 0 0 0 0 0  # weight a, females
2 4 3 0 0 0 -3 0 0 0 0 0 0 0  # weight b, females
20 60 36 0 0 0 -3 0 0 0 0 0 0 0  # length at maturity
-2 0 -0.35 0 0 0 -3 0 0 0 0 0 0 0  # slope of maturity
0 2 1 0 0 0 -3 0 0 0 0 0 0 0  # eggs a
-1 1 0 0 0 0 -3 0 0 0 0 0 0 0  # eggs b
0.05 0.6 0.28 0 0 0 -3 0 0 0 0 0 0 0  # M, males
0 30 0 0 0 0 -3 0 0 0 0 0 0 0  # young length, males
40 70 49 0 0 0 2 0 0 0 0 0 0 0  # old length, males
0.05 0.6 0.28 0 0 0 2 0 0 0 0 0 0 0  # K, males
0.03 0.3 0.12 0 0 0 -3 0 0 0 0 0 0 0  # young CV, males
0.03 0.3 0.08 0 0 0 -3 0 0 0 0 0 0 0  # old CV, males
0 1 1.2e-05 0 0 0 -3 0 0 0 0 0 0 0  # weight a, males
2 4 3 0 0 0 -3 0 0 0 0 0 0 0  # weight b, males
0.1 10 1 0 0 0 -1 0 0 0 0 0 0 0  # growth of cohorts
0.01 0.99 0.5 0 0 0 -1 0 0 0 0 0 0 0  # share of females
0 0 0 0 0 0 0 0 0 0  # no seasonal effects

3      # Beverton and Holt
0      # the first year ignores the curve
0
5 15 8.4 0 0 0 1 0 0 0 0 0 0 0  # log R0
0.2 1 0.75 0 0 0 -4 0 0 0 0 0 0 0  # steepness
0 2 0.5 0 0 0 -4 0 0 0 0 0 0 0  # SD of recruits
-5 5 0 0 0 0 -4 0 0 0 0 0 0 0  # regime
-1 1 0 0 0 0 -4 0 0 0 0 0 0 0  # autocorrelation
1      # deviations that sum to 0
1998 2018
2      # their phase
1      # advanced options
0 -4 0 1
1994 2001 2016 2020 0.8  # bias ramp
0 -5 5 0

0.2 -2001  # no F ballpark
3      # hybrid F
3      # highest F
4      # passes

# Catchability: fleet, link, link info, extra SD, bias adjustment, floats
2 1 0 0 0 1
-9999 0 0 0 0 0
-5 5 -0.4 0 0 0 -1 0 0 0 0 0 0 0  # log catchability

# Selectivity by length, then by age: pattern, discards, males, special
24 1 0 0  # Trawl by length
1 0 0 0  # Survey by length
0 0 0 0  # Trawl by age
0 0 0 0  # Survey by age
20 60 38 0 0 0 2 0 0 0 0 0 0 0  # peak
-8 4 -2 0 0 0 -3 0 0 0 0 0 0 0  # top
0 9 4.3 0 0 0 3 0 0 0 0 0 0 0  # ascent
0 12 7 0 0 0 -3 0 0 0 0 0 0 0  # descent
-999 9 -999 0 0 0 -3 0 0 0 0 0 0 0  # first
-999 9 -999 0 0 0 -3 0 0 0 0 0 0 0  # last
15 45 29 0 0 0 3 0 0 0 0 0 0 0  # length of half retention
0.1 10 2 0 0 0 -3 0 0 0 0 0 0 0  # width of retention
-10 10 6 0 0 0 -3 0 0 0 0 0 0 0  # greatest retention
-10 10 0 0 0 0 -3 0 0 0 0 0 0 0  # retention of males
10 50 24 0 0 0 2 0 0 0 0 0 0 0  # survey midpoint
1 30 9 0 0 0 3 0 0 0 0 0 0 0  # survey width
0      # no two-dimensional deviations
0      # no tags

-9999 0 0  # variance adjustments
1      # last phase of lambdas
1      # logs of SDs count
-9999 0 0 0 0  # lambdas
0      # no further standard errors
999
