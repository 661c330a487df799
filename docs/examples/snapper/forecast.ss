1      # benchmarks
2      # search for MSY
0.45   # target spawning ratio
0.4    # target biomass ratio
0 0 0 0 0 0 -999 0 -999 0  # years of the benchmarks
1      # relative F from those years
1      # forecast at the target spawning ratio
5      # years
1      # F multiplier, unused
0 0 -2 0 -999 0  # years of selectivity, relative F and recruits
0      # selectivity is the mean of those years
3      # control rule: ramp and buffer on the catch
0.4    # top of the ramp
0.1    # foot of the ramp
0.9    # buffer
3      # loops
3      # first loop with random recruits
0      # recruits from the curve
1      # times this
0      # the ramp refers to the unfished stock
2030   # first year of caps
0      # implementation error
0      # no rebuilder file
-1
-1
1      # relative F from the range of years
2      # caps count dead weight
-9999 -1  # caps by fleet
-9999 -1  # caps by area
-9999 -1  # groups
2      # stated catches are dead weight
2021 1 1 350
-9999 0 0 0
999
