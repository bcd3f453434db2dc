# deltaplan family --algorithm dp-bmr --problem mmr --single-weight --triangle --symmetric --evaluations 200000
problem: mmr
class: symmetric single-weight triangle graphs
budget: k + 1
repeated:
  X: 2
after:
  A: 1
deltas:
  X[i] <-> X[i+1]: 1
  A <-> X[i]: 1
reference:
  X[i]: A
