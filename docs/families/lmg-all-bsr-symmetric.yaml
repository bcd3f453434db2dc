# deltaplan family --algorithm lmg-all --problem bsr --single-weight --triangle --symmetric --evaluations 200000
problem: bsr
class: symmetric single-weight triangle graphs
budget: 2k + 2
step-k: 3
least-M: 10k
fixed:
  A: M
repeated:
  X: M
after:
  B: M - 1
deltas:
  X[i] <-> A: 2
  B <-> A: 2
  B <-> X[i]: 3
reference:
  X[i]: A
  B: A
