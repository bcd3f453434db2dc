# deltaplan family --algorithm lmg-all --problem msr --single-weight --triangle --symmetric --evaluations 200000
problem: msr
class: symmetric single-weight triangle graphs
budget: 3M
least-M: 2
fixed:
  A: 2M - 1
  B: M
  C: 2M
deltas:
  C <-> A: 1
  C <-> B: M
reference:
  C: A
