# deltaplan family --algorithm dp-bmr --problem bmr --single-weight --triangle --symmetric --evaluations 200000
problem: bmr
class: symmetric single-weight triangle graphs
budget: 1
repeated:
  X: M
  Y: M
after:
  A: M
deltas:
  Y[i] <-> X[i]: 1
  A <-> X[i]: 1
  A <-> Y[i]: 1
reference:
  X[i]: A
  Y[i]: A
