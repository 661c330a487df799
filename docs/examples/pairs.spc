# reader BiasOpt SigmaOpt
1 0 5
2 1 7

# Spline specifications
3
0 4 9

Bias_Pars (low high init, on/off)
0.5 2 1 1

Sigma_Pars (low high init, on/off)
-10 5 -1 1
-10 5 -1 1
-10 5 0 0
0.01 3 0.3 1
0.01 3 0.8 1
