# deltaplan family --algorithm mp --problem mmr --single-weight --triangle --symmetric --evaluations 200000
problem: mmr
class: symmetric single-weight triangle graphs
budget: 2k + 1
least-k: 3
fixed:
  A: k
repeated:
  X: k
after:
  B: 1
deltas:
  X[i] <-> A: 1
  B <-> X[i]: k - 1
reference:
  X[i]: A
