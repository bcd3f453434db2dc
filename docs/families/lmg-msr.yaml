# deltaplan family --algorithm lmg --problem msr --single-weight --triangle --evaluations 200000
problem: msr
class: single-weight triangle graphs
budget: 2k*M + k
least-M: k
repeated:
  X: 2M
  Y: 2M
deltas:
  Y[i] -> X[i]: M
  X[i] -> Y[i]: 1
  X[i] -> Y[i+1]: M
reference:
  Y[i]: X[i]
