# dp-bmr is M times the optimum. The tree that it extracts is A -> B -> C, and only A -> C
# reaches C within the bound.
problem: bmr
class: single-weight graphs
budget: 2
least-M: 2
fixed:
  A: 1
  B: 5M - 2
  C: 5M - 2
deltas:
  A -> B: 2
  B -> C: 1
  A -> C: 2
reference:
  B: A
  C: A
