# deltaplan family --algorithm lmg-all --problem msr --single-weight --triangle --evaluations 200000
problem: msr
class: single-weight triangle graphs
budget: 2k*M^2 + k
least-M: k
repeated:
  X: 2M^2
  Y: 2M^2
deltas:
  Y[i] -> X[i]: M^2
  X[i] -> Y[i]: 1
  X[i] -> Y[i+1]: M^2
reference:
  Y[i]: X[i]
