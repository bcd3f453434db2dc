# mp is M times the optimum. It uses up the bound on retrieval to save one byte on B, and must
# then store C whole.
problem: bmr
class: single-weight directed paths
budget: 1
least-M: 2
fixed:
  A: 1
  B: 2
  C: 4M - 2
deltas:
  A -> B: 1
  B -> C: 1
reference:
  C: B
