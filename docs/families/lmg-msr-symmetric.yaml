# deltaplan family --algorithm lmg --problem msr --single-weight --triangle --symmetric --evaluations 200000
problem: msr
class: symmetric single-weight triangle graphs
budget: 3M
least-M: 2
fixed:
  A: 2M
  B: M
  C: 2M - 1
deltas:
  B <-> A: M
  C <-> A: 1
reference:
  A: C
