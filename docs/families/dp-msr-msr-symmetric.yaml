# deltaplan family --algorithm dp-msr --problem msr --single-weight --triangle --symmetric --evaluations 200000
problem: msr
class: symmetric single-weight triangle graphs
budget: k*M + 2k + 4
least-k: 22
step-k: 3
least-M: 10
fixed:
  A: 4
  B: 3
repeated:
  X: M + 2
deltas:
  B <-> A: 1
  X[i] <-> A: M
reference:
  A: B
